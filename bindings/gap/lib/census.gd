# The names that the manual describes.

# These are "mutable" only so that the answer for a list of groups is a list that can be changed.
DeclareAttribute("CensusIdentification", IsPermGroup, "mutable");
DeclareAttribute("CensusFingerprint", IsPermGroup, "mutable");

DeclareGlobalFunction("CensusConjugator");
DeclareGlobalFunction("CensusNormalizer");
DeclareSynonym("CensusNormaliser", CensusNormalizer);
DeclareGlobalFunction("CensusGroup");
DeclareGlobalFunction("CensusGroups");
DeclareGlobalFunction("CensusNrGroups");
DeclareGlobalFunction("CensusStop");

# All that is private.
BindGlobal("TRANSITIVE_CENSUS", rec(mostPoints := 64, largestDegree := 63));
