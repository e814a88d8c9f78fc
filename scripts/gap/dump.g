# Dumps GAP's libraries for scripts/build-index: `Dump(directory, degree)` writes whichever of two files is missing.
#
#   tN.txt   the transitive groups of degree N, for N up to 47 but not 32
#   sN.txt   the regular representations of the small groups of order N
#
# A line is `number;images;images…`, with the images of each generator from 0 and separated by blanks.
# Only generators are printed: asking GAP for each order would take many times as long.

DumpFile := function(path, degree, count, generators)
  local partial, stream, k, g;
  if IsExistingFile(path) then return; fi;
  partial := Concatenation(path, ".partial");
  stream := OutputTextFile(partial, false);
  SetPrintFormattingStatus(stream, false);
  for k in [1 .. count()] do
    WriteAll(stream, String(k));
    for g in generators(k) do
      WriteAll(stream, Concatenation(";", JoinStringsWithSeparator(ListPerm(g, degree) - 1, " ")));
    od;
    WriteAll(stream, "\n");
  od;
  CloseStream(stream);
  Process(DirectoryCurrent(), Filename(DirectoriesSystemPrograms(), "mv"), InputTextNone(), OutputTextNone(),
          [partial, path]);
end;;

Dump := function(directory, degree)
  local path, regular;
  path := letter -> Concatenation(directory, "/", letter, String(degree), ".txt");
  regular := G -> List(GeneratorsOfGroup(G), g -> Permutation(g, AsList(G), OnRight));
  DumpFile(path("s"), degree, {} -> NrSmallGroups(degree), k -> regular(SmallGroup(degree, k)));
  if degree = 1 then
    DumpFile(path("t"), degree, {} -> 1, k -> []);
  elif degree <> 32 and degree < 48 then
    DumpFile(path("t"), degree, {} -> NrTransitiveGroups(degree), k -> GeneratorsOfGroup(TransitiveGroup(degree, k)));
  fi;
end;;
