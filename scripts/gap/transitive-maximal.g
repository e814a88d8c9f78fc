# Prints the transitive maximal subgroups, up to conjugacy, of each group in a file that has one on each line.
# `scripts/transitive-maximal-subgroups` runs it. FILE is in the environment, and `first` is the line to start from.

# TomLib, if it is installed, gives the maximal subgroups of simple groups at once. It must download nothing.
SetUserPreference("AtlasRep", "AtlasRepAccessRemoteFiles", false);
SetPrintFormattingStatus("*stdout*", false);

# A solvable group's polycyclic presentation is far quicker.
MaximalClasses := function(G)
  local toPc;
  if not IsSolvableGroup(G) then return MaximalSubgroupClassReps(G); fi;
  toPc := IsomorphismPcGroup(G);
  return List(MaximalSubgroupClassReps(Image(toPc)), M -> PreImage(toPc, M));
end;;

lines := SplitString(StringFile(GAPInfo.SystemEnvironment.FILE), "\n");;
Print("ready\n");
for line in lines{[first .. Length(lines)]} do
  G := EvalString(line);
  if not IsSolvableGroup(G) and IsBound(GAPInfo.SystemEnvironment.SOLVABLE) then Print("passed\n"); continue; fi;
  for M in Filtered(MaximalClasses(G), M -> IsTransitive(M, MovedPoints(G))) do
    Print(Group(GeneratorsOfGroup(M)), "\n");
  od;
  Print("done\n");
od;
QUIT;
