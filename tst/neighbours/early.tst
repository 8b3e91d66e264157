# The semigroups that run.g made first have the operations of numericalsgps,
# whichever package was loaded first.
gap> S := PsgpsEarly[1];; A := PsgpsEarly[2];;
gap> [AperyList(S), AperyList(S, 5), Type(S), S[3], Factorizations(10, S)];
[ [ 0, 5, 6, 11 ], [ 0, 6, 12, 8, 4 ], 1, 5, [ [ 0, 2, 0 ], [ 1, 0, 1 ] ] ]
gap> [IsAcute(S), IsAlmostSymmetric(S), Generators([0, 1] + S), PseudoFrobenius(A)];
[ true, true, [ 0, 1 ], [ [ 1, 0 ] ] ]
gap> [IsSymmetric(A), PsgpsError({} -> IsAlmostSymmetric(A)) <> fail];
[ true, true ]

# LoadPackage is GAP's own function again.
gap> [NameFunction(LoadPackage), IsReadOnlyGlobal("LoadPackage")];
[ "LoadPackage", true ]
