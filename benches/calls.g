# The time of each call in tst/data/calls.tsv, on one thread. TOPIC in the
# environment picks some of them.
LoadPackage("numericalsgps", false);
CallFuncList(function()
  local env, row, call, value, seconds, text;
  env := GAPInfo.SystemEnvironment;
  Heading("Call", "Seconds", "Allowed", "Share of that");
  for row in PsgpsTable("calls.tsv") do
    if not IsBound(env.TOPIC) or env.TOPIC = row[1] then
      call := PsgpsCall(row[3]);
      PushOptions(rec(threads := 1));
      seconds := Seconds(function()
        value := call();
      end);
      PopOptions();
      if value <> EvalString(row[4]) then
        ErrorNoReturn("the value of ", row[3], " is ", value);
      fi;
      text := row[3]{[1 .. Minimum(Length(row[3]), 110)]};
      Row(Concatenation("`", text, "`"), seconds, row[2],
          seconds / Int(row[2]));
    fi;
  od;
end, []);
