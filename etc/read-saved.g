# Returns a `Read` that also takes what editors save and GAP does not: a
# byte-order mark, UTF-16, and lines that end in a carriage return.
return function(file)
  local FromUtf16, saved, bytes, text;

  # <high> is 1 if the first byte of two is the high one, and else 2.
  FromUtf16 := function(bytes, high)
    local codes, i, unit;
    if IsOddInt(Length(bytes)) then
      ErrorNoReturn(file, " begins as UTF-16 does, but is cut short");
    fi;
    codes := [];
    for i in [0, 2 .. Length(bytes) - 2] do
      unit := 256 * bytes[i + high] + bytes[i + 3 - high];
      if QuoInt(unit, 1024) = 55 and not IsEmpty(codes) and
          QuoInt(Last(codes), 1024) = 54 then
        # The second half of a surrogate pair.
        unit := 2 ^ 16 + 1024 * (Remove(codes) mod 1024) + unit mod 1024;
      fi;
      Add(codes, unit);
    od;
    return Encode(Unicode(codes), "UTF-8");
  end;

  saved := StringFile(file);
  bytes := List(saved, IntChar);
  text := saved;
  if StartsWith(bytes, [254, 255]) or StartsWith(bytes, [0]) then
    text := FromUtf16(bytes, 1);
  elif StartsWith(bytes, [255, 254]) or Position(bytes, 0) = 2 then
    text := FromUtf16(bytes, 2);
  fi;
  while StartsWith(text, "\357\273\277") do
    text := text{[4 .. Length(text)]};
  od;
  text := ReplacedString(ReplacedString(text, "\r\n", "\n"), "\r", "\n");
  if text = saved then
    # Then GAP's own messages name the file.
    Read(file);
  else
    Read(InputTextString(text));
  fi;
end;
