ReadPackage("TransitiveCensus", "lib/census.gd");
