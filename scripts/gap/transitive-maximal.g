# Prints the transitive maximal subgroups, up to conjugacy, of each group in a file that has one on each line.
# `scripts/transitive-maximal-subgroups` runs it. FILE is in the environment, and `first` is the line to start from.

# TomLib, if it is installed, gives the maximal subgroups of simple groups at once. It must download nothing.
SetUserPreference("AtlasRep", "AtlasRepAccessRemoteFiles", false);
SetPrintFormattingStatus("*stdout*", false);
lines := SplitString(StringFile(GAPInfo.SystemEnvironment.FILE), "\n");;
for line in lines{[first .. Length(lines)]} do
  G := EvalString(line);
  # A solvable group's polycyclic presentation makes this far quicker.
  IsSolvableGroup(G);
  for M in Filtered(MaximalSubgroupClassReps(G), M -> IsTransitive(M, MovedPoints(G))) do
    Print(Group(GeneratorsOfGroup(M)), "\n");
  od;
  Print("done\n");
od;
QUIT;
