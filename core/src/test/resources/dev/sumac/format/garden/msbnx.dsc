network "garden" { version is 1; creator is "a gardener"; }
properties { type Notes = array of string, "Notes"; }
domain YesNo { "no", "yes" }
node Rain { name = "Is it raining?"; type = discrete domain YesNo; position = (1, -2); }
node Season { type = discrete[3] { "hot", "mild", "cold" }; }
node Grass { type is discrete[2] { "dry", "wet" }; }
probability(Rain) { 0.75, 0.25; }
probability(Season) { 0.5, 0.375, 0.125; }
probability(Grass|Rain,Season)
{
  default = 0.5, 0.5;
  (0, 0) = 1, 0;
  (0, 1) = 0.875, 0.125;
  (1, 0) = 0.375, 0.625;
  (1, 1) = 0.25, 0.75;
  ("yes", "cold") = 0, 1;
}
