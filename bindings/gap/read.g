ReadPackage("TransitiveCensus", "lib/process.gi");
ReadPackage("TransitiveCensus", "lib/words.gi");
ReadPackage("TransitiveCensus", "lib/naming.gi");
ReadPackage("TransitiveCensus", "lib/selection.gi");
ReadPackage("TransitiveCensus", "lib/lists.gi");
