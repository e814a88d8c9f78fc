# Holds `census irreducible conjugate` against GAP's library of primitive groups, in which the point stabilisers of the
# affine groups of degree p^n are the irreducible subgroups of GL(n,p), one from each class. Any difference is an error.
# Set `census` to the binary. Set `sample` to a number to check only so many groups and so many pairs.
SetPrintFormattingStatus("*stdout*", false);;
Reset(GlobalMersenneTwister, 1);;
Reset(GlobalRandomSource, 1);;

Require := function(holds, what...)
  if not holds then Error("GAP disagrees on ", what); fi;
end;;

Sample := function(list)
  if not IsBoundGlobal("sample") then return list; fi;
  return Shuffle(ShallowCopy(list)){[1..Minimum(ValueGlobal("sample"), Length(list))]};
end;;

# A case is a degree and a number. The library's record has the order, solvability, the type and the matrices.
Record := case -> PRIMGrp(case[1], case[2]);;
StabiliserOrder := case -> Record(case)[2] / case[1];;
LinearGroup := function(case)
  local group;
  group := Group(List(Record(case)[9], matrix -> ImmutableMatrix(GF(SmallestRootInt(case[1])), matrix)));
  SetSize(group, StabiliserOrder(case));
  return group;
end;;

# The action on the vectors, in which GAP's arithmetic is quick.
OnVectors := function(matrices, case)
  local vectors;
  vectors := Enumerator(GF(SmallestRootInt(case[1])) ^ Length(matrices[1]));
  return List(matrices, matrix -> Permutation(matrix, vectors, OnRight));
end;;

# A chain that reaches the order is complete. One that does not may have missed elements, which only costs a generator.
Generates := function(matrices, case)
  local group;
  group := Group(OnVectors(matrices, case));
  return SizeStabChain(StabChainOp(group, rec(limit := StabiliserOrder(case), random := 100))) = StabiliserOrder(case);
end;;

# Fresh random generators, in a random basis.
Disguise := function(case)
  local group, fresh, basis;
  group := LinearGroup(case);
  fresh := [PseudoRandom(group)];
  repeat Add(fresh, PseudoRandom(group)); until Generates(fresh, case);
  basis := RandomInvertibleMat(Length(fresh[1]), GF(SmallestRootInt(case[1])));
  return List(fresh, matrix -> matrix ^ basis);
end;;

Text := matrices -> Concatenation("Group(", String(List(matrices, matrix -> List(matrix, Unpack))), ")");;

total := rec(nanoseconds := 0, slowest := 0);;
Conjugate := function(first, second, what)
  local output, arguments, start, status, elapsed;
  output := "";
  arguments := ["irreducible", "conjugate", Text(first), Text(second)];
  start := NanosecondsSinceEpoch();
  status := Process(DirectoryCurrent(), census, InputTextNone(), OutputTextString(output, true), arguments);
  elapsed := NanosecondsSinceEpoch() - start;
  total.nanoseconds := total.nanoseconds + elapsed;
  if elapsed > total.slowest then total.slowest := elapsed; total.what := what; fi;
  return rec(status := status, output := Chomp(output));
end;;

cases := [];;
pairs := [];;
for degree in Filtered([2..4095], n -> IsPrimePowerInt(n) and not IsPrimeInt(n)) do
  found := List([1..NrPrimitiveGroups(degree)], number -> [degree, number]);
  found := Filtered(found, case -> Record(case)[3] < 2 and Record(case)[4] = "1");
  Append(cases, found);
  Append(pairs, Filtered(Combinations(found, 2), pair -> StabiliserOrder(pair[1]) = StabiliserOrder(pair[2])));
od;
Print("To degree 4095 there are ", Length(cases), " insoluble groups, and ", Length(pairs), " pairs of one order.\n");

# Each group is disguised once, and meets the others in that form.
disguises := rec();;
Disguised := function(case)
  if not IsBound(disguises.(String(case))) then disguises.(String(case)) := Disguise(case); fi;
  return disguises.(String(case));
end;;

CheckGroup := function(case)
  local from, to, answer, matrix, target;
  from := Disguised(case);
  to := Disguise(case);
  answer := Conjugate(from, to, case);
  Require(answer.status = 0, "group", case, answer);
  matrix := EvalString(answer.output);
  target := Group(OnVectors(to, case));
  SetSize(target, StabiliserOrder(case));
  Require(ForAll(OnVectors(List(from, x -> x ^ matrix), case), x -> x in target), "the conjugator of group", case);
end;;

CheckPair := function(pair)
  local answer;
  answer := Conjugate(Disguised(pair[1]), Disguised(pair[2]), pair);
  Require(answer.status = 1 and StartsWith(answer.output, "not conjugate: no matrix"), "pair", pair, answer);
end;;

# The orders tell all other pairs apart. Against the whole GL(n,p), the reason shows the order that census finds.
CheckOrder := function(case)
  local p, n, orders, answer;
  p := SmallestRootInt(case[1]);
  n := LogInt(case[1], p);
  orders := [StabiliserOrder(case), Size(GL(n, p))];
  if orders[1] = orders[2] then return; fi;
  answer := Conjugate(Disguised(case), GeneratorsOfGroup(GL(n, p)), case);
  Require(answer.output = Concatenation("not conjugate: the orders are ", JoinStringsWithSeparator(orders, " and ")),
    "the order of group", case, answer);
end;;

cases := Sample(cases);;
Perform(cases, CheckGroup);
Perform(cases, CheckOrder);
Print("GAP confirms the orders of ", Length(cases), " groups, and a conjugator between two disguises of each.\n");
pairs := Sample(pairs);;
Perform(pairs, CheckPair);
Print("No conjugator is found for ", Length(pairs), " pairs of different groups.\n");
Print("The calls took ", QuoInt(total.nanoseconds, 10^6), " ms. The slowest took ", QuoInt(total.slowest, 10^6),
  " ms: ", total.what, ".\n");
Print("All agreed.\n");
QUIT;
