# Questions about given groups: their names, their conjugacy and their normalisers.

TRANSITIVE_CENSUS.MovedPoints := function(caller, group)
  if not IsPermGroup(group) then
    ErrorNoReturn(caller, ": each group must be a permutation group");
  fi;
  return MovedPoints(group);
end;

TRANSITIVE_CENSUS.Names := function(caller, group)
  local request, words;
  request := Concatenation("identify ", TRANSITIVE_CENSUS.GroupWords(caller, group, MovedPoints(group)));
  words := SplitString(TRANSITIVE_CENSUS.Ask(caller, request), " ");
  return rec(number := words[2], fingerprint := MakeImmutable(words[3]));
end;

InstallMethod(CensusIdentification, "for a permutation group", [IsPermGroup], function(group)
  local points, number;
  points := MovedPoints(group);
  if IsEmpty(points) then
    ErrorNoReturn("CensusIdentification: the trivial group moves no points, and has no T-number");
  elif not IsTransitive(group, points) then
    ErrorNoReturn("CensusIdentification: the group must be transitive on its moved points");
  fi;
  number := TRANSITIVE_CENSUS.Names("CensusIdentification", group).number;
  if number <> "-" then
    return Int(number);
  elif Length(points) = 32 then
    ErrorNoReturn("CensusIdentification: degree 32 has T-numbers only after `census numbers import` into the store ",
                  "that CENSUS_STORE names; CensusFingerprint needs none");
  fi;
  ErrorNoReturn("CensusIdentification: the census has no T-numbers in degree ", Length(points),
                "; CensusFingerprint names a group of any degree");
end);

InstallMethod(CensusFingerprint, "for a permutation group", [IsPermGroup],
  group -> TRANSITIVE_CENSUS.Names("CensusFingerprint", group).fingerprint);

Perform([CensusIdentification, CensusFingerprint], function(attribute)
  InstallOtherMethod(attribute, "for a list of permutation groups", [IsObject], function(groups)
    if not (IsList(groups) and ForAll(groups, IsPermGroup)) then
      ErrorNoReturn(NameFunction(attribute), ": the argument must be a permutation group, or a list of them");
    fi;
    return List(groups, attribute);
  end);
end);

InstallGlobalFunction(CensusConjugator, function(first, second)
  local caller, from, to, answer;
  caller := "CensusConjugator";
  from := TRANSITIVE_CENSUS.MovedPoints(caller, first);
  to := TRANSITIVE_CENSUS.MovedPoints(caller, second);
  if Length(from) <> Length(to) then
    return fail;
  elif IsEmpty(from) then
    return ();
  fi;
  answer := TRANSITIVE_CENSUS.Ask(caller, Concatenation("conjugator ",
    TRANSITIVE_CENSUS.GroupWords(caller, first, from), " to ", TRANSITIVE_CENSUS.GroupWords(caller, second, to)));
  if answer = "-" then
    return fail;
  fi;
  return TRANSITIVE_CENSUS.Carrying(answer, from, to);
end);

InstallGlobalFunction(CensusNormalizer, function(group)
  local caller, points, words, normaliser;
  caller := "CensusNormalizer";
  points := TRANSITIVE_CENSUS.MovedPoints(caller, group);
  if IsEmpty(points) then
    return TrivialGroup(IsPermGroup);
  fi;
  words := SplitString(TRANSITIVE_CENSUS.Ask(caller,
    Concatenation("normaliser ", TRANSITIVE_CENSUS.GroupWords(caller, group, points))), " ");
  normaliser := GroupWithGenerators(
    List(words{[2 .. Length(words)]}, word -> TRANSITIVE_CENSUS.Carrying(word, points, points)));
  SetSize(normaliser, Int(words[1]));
  return normaliser;
end);
