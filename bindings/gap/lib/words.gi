# Groups and permutations as the words of requests and answers. There the points are 1 to n, and a permutation is its
# list of images. No text is ever evaluated.

# The generators of a group, with its points renamed by their places in the set `points`.
TRANSITIVE_CENSUS.GroupWords := function(caller, group, points)
  local text, generator, image;
  if Length(points) > TRANSITIVE_CENSUS.mostPoints then
    ErrorNoReturn(caller, ": the group moves ", Length(points), " points, and the limit is ",
                  TRANSITIVE_CENSUS.mostPoints);
  elif IsEmpty(points) then
    return "1";
  fi;
  text := "";
  for generator in GeneratorsOfGroup(group) do
    for image in OnTuples(points, generator) do
      Append(text, TRANSITIVE_CENSUS.numeralsWithCommas[PositionSorted(points, image)]);
    od;
    text[Length(text)] := ' ';
  od;
  Remove(text);
  return text;
end;

TRANSITIVE_CENSUS.numeralsWithCommas := List([1 .. TRANSITIVE_CENSUS.mostPoints], n -> Concatenation(String(n), ","));

TRANSITIVE_CENSUS.Images := word -> List(SplitString(word, ","), Int);

# A permutation that takes the i-th point of `from` to the point of `to` whose place is the i-th image.
TRANSITIVE_CENSUS.Carrying := {word, from, to} -> MappingPermListList(from, to{TRANSITIVE_CENSUS.Images(word)});

# A group of the census, from its order, T-number, fingerprint and generators.
TRANSITIVE_CENSUS.NamedGroup := function(text)
  local words, group;
  words := SplitString(text, " ");
  group := GroupWithGenerators(List(words{[4 .. Length(words)]}, word -> PermList(TRANSITIVE_CENSUS.Images(word))));
  SetSize(group, Int(words[1]));
  if words[2] <> "-" then
    SetCensusIdentification(group, Int(words[2]));
    SetTransitiveIdentification(group, Int(words[2]));
  fi;
  SetCensusFingerprint(group, MakeImmutable(words[3]));
  return group;
end;
