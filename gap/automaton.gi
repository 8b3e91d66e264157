_PSGPS.AutomatonType := NewType(NewFamily("PAutomatonFamily", IsPAutomaton),
                                IsPAutomaton and IsAttributeStoringRep);

_PSGPS.Automaton := M -> _PSGPS.Require("M", M, IsPAutomaton, "a P-automaton");

_PSGPS.CallAutomaton := {kernelFunction, M} ->
  _PSGPS.Call(kernelFunction, _PSGPS.Semigroup(M!.semigroup), M!.steps);

InstallGlobalFunction(PAutomaton, function(S, P)
  local M;
  S := _PSGPS.Ours("S", S);
  M := Objectify(_PSGPS.AutomatonType,
                 rec(semigroup := S, steps := _PSGPS.Steps(P, Dimension(S))));
  # An order that gives infinitely many states is an error here, not later.
  AutomatonStates(M);
  return M;
end);

InstallMethod(AutomatonStates, [IsPAutomaton], M ->
  Concatenation(_PSGPS.CallAutomaton("automaton_states", M), ["kappa", "chi"]));

InstallMethod(AutomatonAlphabet, [IsPAutomaton],
              M -> _PSGPS.CallAutomaton("automaton_alphabet", M));

InstallMethod(TransitionTable, [IsPAutomaton],
              M -> _PSGPS.CallAutomaton("automaton_table", M) + 1);

InstallMethod(NonExtendableWord, [IsPAutomaton], function(M)
  local word;
  word := _PSGPS.CallAutomaton("automaton_non_extendable_word", M);
  if IsEmpty(word) then
    return fail;
  fi;
  return word;
end);

InstallMethod(IsExtendable, [IsPAutomaton], M -> NonExtendableWord(M) = fail);

InstallMethod(Accepts, [IsPAutomaton, IsObject], {M, word} ->
  _PSGPS.Call("automaton_accepts", _PSGPS.Semigroup(M!.semigroup), M!.steps,
              _PSGPS.Points("word", word, Dimension(M!.semigroup))));

# A point as the paper writes it: (3,1), or 3 in N. Other labels stay.
_PSGPS.Label := function(x)
  if IsString(x) then
    return x;
  elif Length(x) = 1 then
    return String(x[1]);
  fi;
  return Concatenation("(", JoinStringsWithSeparator(x, ","), ")");
end;

_PSGPS.InstallBasics(IsPAutomaton,
  M -> [M!.semigroup, M!.steps],
  M -> _PSGPS.Text("<P-automaton with ", Length(AutomatonStates(M)),
                   " states and ",
                   _PSGPS.Plural(Length(AutomatonAlphabet(M)), "letter"), ">"),
  M -> _PSGPS.Text("PAutomaton( ", M!.semigroup, ", ", M!.steps, " )"));
