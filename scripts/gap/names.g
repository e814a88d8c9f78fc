# Holds `census identify` and `census compare` against GAP. `.ci/checks/gap-names` runs it.
# The environment gives the binary in CENSUS, and a directory to write to in WORK.

Reset(GlobalMersenneTwister, 1);;
environment := GAPInfo.SystemEnvironment;;
InWork := name -> Concatenation(environment.WORK, "/", name);;

Require := function(holds, what)
  if not holds then Print("FAILED: ", what, "\n"); QuitGap(1); fi;
end;;

# The lines that a successful call prints.
Census := function(arguments)
  local text, stream, status;
  text := "";
  stream := OutputTextString(text, false);
  status := Process(DirectoryCurrent(), environment.CENSUS, InputTextNone(), stream, arguments);
  CloseStream(stream);
  Require(status = 0, arguments);
  return SplitString(text, "\n");
end;;

# A random conjugate on other generators. Multiplying one generator by another keeps the group, and needs no chain.
Disguised := function(G, degree)
  local generators, x, i, step;
  generators := Concatenation(GeneratorsOfGroup(G), [(), ()]);
  for step in [1 .. 40] do
    i := Random(1, Length(generators));
    generators[i] := generators[i] * generators[Random(Difference([1 .. Length(generators)], [i]))];
  od;
  x := Random(SymmetricGroup(degree));
  return Group(List(generators, g -> g ^ x));
end;;

Between := function(line, before, after)
  local rest;
  rest := line{[PositionSublist(line, before) + Length(before) .. Length(line)]};
  return rest{[1 .. PositionSublist(Concatenation(rest, "\n"), after) - 1]};
end;;

# Each case is a record with a group and a piece of text that its answer must hold.
Confirm := function(cases, options)
  local groups, answers, i, G, line;
  groups := List(cases, case -> case.group);
  PrintTo(InWork("printed"), "groups := ", groups, ";\n");
  answers := Census(Concatenation(["identify", InWork("printed")], options));
  Require(Length(answers) = Length(cases), "one answer for each group");
  for i in [1 .. Length(cases)] do
    G := groups[i];
    line := answers[i];
    Require(PositionSublist(Concatenation("^", line), cases[i].text) <> fail, [cases[i].text, line]);
    Require(G ^ EvalString(Between(line, "; ", " carries")) = EvalString(Between(line, "it to ", "\n")), line);
    Require(Int(Between(line, ", order ", ",")) = Size(G), line);
    Require((PositionSublist(line, "not solvable") = fail) = IsSolvableGroup(G), line);
  od;
  # GAP breaks a string anywhere, with a backslash.
  PrintTo(InWork("strings"), JoinStringsWithSeparator(List(groups, String), "\n"), "\n");
  Require(Census(Concatenation(["identify", InWork("strings")], options)) = answers, "the same answers for strings");
  Print(Length(cases), " groups confirmed\n");
end;;

Sampled := count -> Set([1 .. 4], i -> Random(1, count));;

# All the subgroups of Sym(7) up to conjugacy, most of them intransitive.
S := SymmetricGroup(7);;
classes := List(ConjugacyClassesSubgroups(S), Representative);;
Confirm(List(classes, G -> rec(group := Disguised(G, 7),
                               text := Concatenation("normaliser of order ", String(Size(Normalizer(S, G))), ","))),
        ["--degree", "7"]);
PrintTo(InWork("others"), List(Reversed(classes), G -> Disguised(G, 7)), "\n");
Require(Last(Census(["compare", InWork("printed"), InWork("others"), "--degree", "7"]))
        = "the same: lists of 96 and 96, 96 matched", "the classes of Sym(7)");

Regular := G -> Action(G, AsList(G), OnRight);;
Confirm(Concatenation(List([2 .. 63], n -> List(Sampled(NrSmallGroups(n)), k ->
          rec(group := Disguised(Regular(SmallGroup(n, k)), n),
              text := Concatenation("SmallGroup(", String(n), ",", String(k), ")"))))), []);

Confirm(Concatenation(List(Difference([2 .. 47], [32]), n -> List(Sampled(NrTransitiveGroups(n)), k ->
          rec(group := Disguised(TransitiveGroup(n, k), n),
              text := Concatenation("^", String(n), "T", String(k), ":"))))), []);

Print("every answer is confirmed\n");
QuitGap(0);
