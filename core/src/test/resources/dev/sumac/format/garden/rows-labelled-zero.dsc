belief network "garden"
node Rain { name : "Rain"; type : discrete[2] = { "no", "yes" }; position : (1, 2); }
node Season { type : discrete[3] = { "hot", "mild", "cold" }; }
node Grass { type : discrete[2] = { "dry", "wet" }; }
probability (Rain) { 0.75, 0.25; }
probability (Season) { 0.5, 0.375
  , 0.125; }
probability (Grass | Rain, Season)
{
  (0, 0, 0) : 1, 0;
  (0, 0, 0) : 0.875, 0.125;
  (0, 0, 0) : 0.5, 0.5;
  (0, 0, 0) : 0.375, 0.625;
  (0, 0, 0) : 0.25, 0.75;
  (0, 0, 0) : 0, 1;
}
