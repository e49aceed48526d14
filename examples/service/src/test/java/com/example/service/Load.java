package com.example.service;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;

/**
 * A bounded load on a service that runs on loopback: eight clients, each waiting for its reply
 * before it sends again. Every reply must equal what one thread computed beforehand. Arguments: the
 * model jar, the port, and the seconds to measure for, after as long a warm-up.
 */
final class Load {
  private static final int CLIENTS = 8;
  private static final int DISTINCT_CALLS = 256;
  private static final int MAP_VARIABLES = 6;
  private static final int FINDINGS = 5;

  private record Call(String path, String body, JsonNode expected) {}

  private final Client client;
  private final List<Call> calls;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger wrong = new AtomicInteger();

  private Load(Client client, List<Call> calls) {
    this.client = client;
    this.calls = calls;
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
    Model model = ModelJar.load(Path.of(args[0]));
    Load load = new Load(new Client(Integer.parseInt(args[1])), calls(model));
    double seconds = Double.parseDouble(args[2]);
    load.sortedNanos(seconds);
    long[] nanos = load.sortedNanos(seconds);
    System.out.printf(
        Locale.ROOT,
        "%,.0f requests a second, median %.2f ms, p99 %.2f ms; %d wrong answers in %,d%n",
        nanos.length / seconds,
        nanos[nanos.length / 2] / 1e6,
        nanos[(int) (nanos.length * 0.99)] / 1e6,
        load.wrong.get(),
        load.next.get());
    System.exit(load.wrong.get() == 0 ? 0 : 1);
  }

  /** Seeded possible evidence; every fourth call is MAP and the others ask for all marginals. */
  private static List<Call> calls(Model model) throws IOException {
    Queries queries = new Queries(model, Service.SEARCH_LIMIT.multipliedBy(100));
    Random random = new Random(1);
    List<Variable> variables = new ArrayList<>(model.network().variables());
    List<Call> calls = new ArrayList<>();
    while (calls.size() < DISTINCT_CALLS) {
      Collections.shuffle(variables, random);
      Map<String, String> evidence = new HashMap<>();
      for (Variable variable : variables.subList(0, FINDINGS)) {
        evidence.put(variable.name(), variable.states().get(random.nextInt(variable.size())));
      }
      if (!model.query(Evidence.of(evidence)).isPossible()) {
        continue;
      }
      if (calls.size() % 4 == 0) {
        List<String> over =
            variables.stream().skip(FINDINGS).limit(MAP_VARIABLES).map(Variable::name).toList();
        Queries.MapRequest request = new Queries.MapRequest(evidence, over);
        calls.add(call("/map", request, queries.map(request)));
      } else {
        Queries.MarginalsRequest request = new Queries.MarginalsRequest(evidence, null);
        calls.add(call("/marginals", request, queries.marginals(request)));
      }
    }
    return calls;
  }

  private static Call call(String path, Object request, Object answer) throws IOException {
    return new Call(path, Client.JSON.writeValueAsString(request), Client.JSON.valueToTree(answer));
  }

  private long[] sortedNanos(double seconds) throws Exception {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    Callable<LongStream> oneClient = () -> sendUntil(end);
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      LongStream all = LongStream.empty();
      for (Future<LongStream> done : clients.invokeAll(Collections.nCopies(CLIENTS, oneClient))) {
        all = LongStream.concat(all, done.get());
      }
      return all.sorted().toArray();
    } finally {
      clients.shutdown();
    }
  }

  private LongStream sendUntil(long end) throws IOException {
    LongStream.Builder nanos = LongStream.builder();
    for (long start = System.nanoTime(); start < end; start = System.nanoTime()) {
      Call call = calls.get(next.getAndIncrement() % calls.size());
      Client.Response response = client.post(call.path(), call.body());
      nanos.add(System.nanoTime() - start);
      if (response.status() != 200 || !response.json().equals(call.expected())) {
        wrong.incrementAndGet();
      }
    }
    return nanos.build();
  }
}
