package dev.sumac.cli.serve;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.TooLargeException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Takes each request past the guard to its answer, and turns any failure into a reply. */
final class Routes extends Handler.Abstract {
  private record Post(Function<byte[], Reply> answer, Executor queue) {}

  private final Guard guard;
  private final Duration patience;
  private final Consumer<Throwable> bugs;
  private final Map<String, CompletableFuture<Reply>> gets = new HashMap<>();
  private final Map<String, Post> posts = new HashMap<>();
  private final List<WorkQueue> queues;

  Routes(
      ServedModel model, CompletableFuture<Reply> network, Access access, Consumer<Throwable> bugs)
      throws IOException {
    this.guard = new Guard(access.names());
    this.patience = access.patience();
    this.bugs = bugs;
    PageFiles.read()
        .forEach((path, file) -> gets.put(path, CompletableFuture.completedFuture(file)));
    gets.put("/api/network", network);

    Questions questions = new Questions(model, new Searches(access.timeLimit(), access.searches()));
    WorkQueue queries = new WorkQueue("queries", Runtime.getRuntime().availableProcessors());
    WorkQueue explanations = new WorkQueue("explanations", access.searches());
    // One thread more than may search, so that a search too many is refused and does not wait.
    WorkQueue searches = new WorkQueue("searches", access.searches() + 1);
    queues = List.of(queries, explanations, searches);
    posts.put("/api/query", new Post(questions::query, queries));
    posts.put("/api/explain", new Post(questions::explain, explanations));
    posts.put("/api/map", new Post(questions::map, searches));
    posts.put("/api/progress", new Post(questions::progress, Runnable::run));
    posts.put("/api/stop", new Post(questions::stop, Runnable::run));
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) {
    // The idle limit is for a silent client, not for one that waits for a long search.
    request.addIdleTimeoutListener(timeout -> false);
    CompletableFuture<?> unused =
        CompletableFuture.completedFuture(request)
            .thenCompose(same -> answer(request, response))
            .exceptionally(this::replyTo)
            .thenAccept(reply -> reply.send(response, done));
    return true;
  }

  @Override
  protected void doStop() {
    queues.forEach(WorkQueue::close);
  }

  private CompletableFuture<Reply> answer(Request request, Response response) {
    guard.check(request);
    String path = request.getHttpURI().getPath();
    CompletableFuture<Reply> get = gets.get(path);
    Post post = posts.get(path);
    if (get != null) {
      requireMethod(List.of("GET", "HEAD"), request, response);
      return get;
    } else if (post != null) {
      requireMethod(List.of("POST"), request, response);
      return BodyReader.read(request, patience).thenApplyAsync(post.answer, post.queue);
    }
    throw new Refusal(
        HttpStatus.NOT_FOUND_404, "no such route; try /api/query, /api/map or /api/explain");
  }

  private static void requireMethod(List<String> methods, Request request, Response response) {
    if (!methods.contains(request.getMethod())) {
      response.getHeaders().put("Allow", String.join(", ", methods));
      throw new Refusal(HttpStatus.METHOD_NOT_ALLOWED_405, "this route takes " + methods.get(0));
    }
  }

  private Reply replyTo(Throwable failure) {
    String cause = String.valueOf(failure.getMessage());
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return replyTo(failure.getCause());
    } else if (failure instanceof Refusal refusal) {
      return Reply.error(refusal.status, cause);
    } else if (failure instanceof InvalidInputException || failure instanceof TooLargeException) {
      return Reply.error(HttpStatus.BAD_REQUEST_400, cause);
    }
    bugs.accept(failure);
    return Reply.error(
        HttpStatus.INTERNAL_SERVER_ERROR_500, "internal error; the server's output has more");
  }
}
