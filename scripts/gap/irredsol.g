# IRREDSOL identifies the groups of `census irreducible list`, and they must be its own groups, each once.
#
# Set `census` to the binary, `cases` to a list of pairs [n, q], `most`, `largest` and `seed`. Orders up to `largest` are
# drawn at random, and all the groups of each are taken while they come to no more than `most`.
if LoadPackage("irredsol") <> true then Error("IRREDSOL is not installed"); fi;

Listed := function(n, q, format)
  local output;
  output := "";
  if Process(DirectoryCurrent(), census, InputTextNone(), OutputTextString(output, true),
      ["irreducible", "list", String(n), String(q), "--no-subfield", "--format", format]) <> 0 then
    Error("census failed on ", [n, q]);
  fi;
  return SplitString(output, "\n");
end;;

# Left to itself, GAP would let the group act on all q^n vectors. The orbits of the unit vectors are enough.
Prepared := function(generators, n, q)
  local units, unit, group, vectors, places, images, abstract, pcgs, matrices, representation;
  generators := List(generators, matrix -> ImmutableMatrix(GF(q), matrix));
  group := Group(generators);
  units := ImmutableMatrix(GF(q), IdentityMat(n, GF(q)));
  vectors := [];
  for unit in units do
    if not unit in vectors then UniteSet(vectors, Orbit(group, unit, OnRight)); fi;
  od;
  places := List(units, v -> PositionSorted(vectors, v));
  images := Group(List(generators, matrix -> PermList(List(vectors, v -> PositionSorted(vectors, v * matrix)))));
  StabChain(images, rec(knownBase := places));
  if not IsSolvableGroup(images) or not MTX.IsIrreducible(GModuleByMats(generators, GF(q))) then
    Error("a group is insoluble or reducible: ", generators);
  fi;
  pcgs := Pcgs(images);
  abstract := PcGroupWithPcgs(pcgs);
  matrices := List(pcgs, perm -> ImmutableMatrix(GF(q), vectors{OnTuples(places, perm)}));
  group := GroupWithGenerators(matrices);
  SetSize(group, Size(abstract));
  SetIsSolvableGroup(group, true);
  SetIsIrreducibleMatrixGroup(group, true);
  representation := GroupGeneralMappingByImagesNC(abstract, group, FamilyPcgs(abstract), matrices);
  SetIsGroupHomomorphism(representation, true);
  SetIsBijective(representation, true);
  SetRepresentationIsomorphism(group, representation);
  return group;
end;;

Compare := function(n, q)
  local start, lines, records, orders, drawn, count, entry, ours, theirs, k, id;
  start := Runtime();
  lines := Listed(n, q, "gap");
  records := Listed(n, q, "json");
  # The order is the string after the keys n, q and order.
  orders := List(records, line -> Int(SplitString(line, "\"")[8]));
  Reset(GlobalMersenneTwister, seed);
  drawn := [];
  count := 0;
  for entry in Shuffle(Collected(orders)) do
    if entry[1] <= largest and count + entry[2] <= most then
      AddSet(drawn, entry[1]);
      count := count + entry[2];
    fi;
  od;

  ours := [];
  for k in Filtered([1..Length(lines)], k -> orders[k] in drawn) do
    id := IdIrreducibleSolubleMatrixGroup(Prepared(GeneratorsOfGroup(EvalString(lines[k])), n, q));
    if Size(CallFuncList(IrreducibleSolubleMatrixGroup, id)) <> orders[k] then
      Error("line ", k, " of GL", [n, q], " is IRREDSOL's ", id, ", which has another order");
    fi;
    Add(ours, id);
  od;

  if count = Length(lines) then
    theirs := Concatenation(List(DivisorsInt(n),
      d -> List(IndicesIrreducibleSolubleMatrixGroups(n, q, d), k -> [n, q, d, k])));
  else
    theirs := List(AllIrreducibleSolubleMatrixGroups(Degree, n, Field, GF(q), Size, drawn),
      IdIrreducibleSolubleMatrixGroup);
  fi;
  if count = 0 or SortedList(ours) <> SortedList(theirs) then
    Error("GL", [n, q], ": ", count, " groups go to ", Length(Set(ours)), " of IRREDSOL's ", Length(theirs),
      ", and these are not met: ", Difference(theirs, ours));
  fi;
  Print("GL(", n, ",", q, "): ", count, " of ", Length(lines), " groups, those of ", Length(drawn),
    " orders, go one to one onto IRREDSOL's. ", QuoInt(Runtime() - start, 1000), " s\n");
end;;

SetPrintFormattingStatus("*stdout*", false);
for case in cases do Compare(case[1], case[2]); od;
Print("All agreed.\n");
QUIT;
