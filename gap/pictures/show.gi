# Shows a picture: writes it to a file, renders that if need be, and starts a
# viewer. Programs get their arguments as a list, and never see a name of the
# user's before the viewer does.

DeclareUserPreference(rec(
  name := "Viewer",
  description := ["The program that ShowPicture starts; \"\" for the usual one",
                  "of the desktop, or false for none."],
  default := "",
  check := viewer -> viewer = false or IsString(viewer),
  package := "psgps"));

_PSGPS.Program := name -> Filename(DirectoriesSystemPrograms(), name);

# The path of the viewer, or fail.
_PSGPS.ViewerOf := function(viewer)
  local path;
  _PSGPS.Require("viewer", viewer,
                 x -> x = false or IsString(x) and not '\000' in x,
                 "the name of a program, or false");
  if viewer = false then
    return fail;
  elif not IsEmpty(viewer) then
    path := _PSGPS.Either('/' in viewer, UserHomeExpand(viewer),
                          _PSGPS.Program(viewer));
    if path = fail or IsExecutableFile(path) <> true or
        IsDirectoryPath(path) then
      _PSGPS.Refuse("viewer", ": there is no program ", _PSGPS.Shown(viewer));
    fi;
    return path;
  elif ARCH_IS_MAC_OS_X() then
    return _PSGPS.Program("open");
  elif ForAny(["DISPLAY", "WAYLAND_DISPLAY"], name ->
      IsBound(GAPInfo.SystemEnvironment.(name)) and
      not IsEmpty(GAPInfo.SystemEnvironment.(name))) then
    return _PSGPS.Program("xdg-open");
  fi;
  return fail;
end;

# For each language: how its texts start, and what renders them into what.
_PSGPS.Languages := [
  rec(starts := ["<svg"], source := "svg"),
  rec(starts := ["digraph"], source := "dot", program := "dot", result := "svg",
      arguments := ["-Tsvg", "-opicture.svg", "picture.dot"]),
  rec(starts := ["\\documentclass", "\\begin{tikzpicture}", "\\begin{tabular}"],
      source := "tex", program := "pdflatex", result := "pdf",
      arguments := ["-interaction=batchmode", "-halt-on-error",
                    "-no-shell-escape", "picture.tex"])];

# The text of <x>; <r> has the options for drawing it, if it is no text yet.
_PSGPS.PictureText := function(x, r)
  if IsCSemigroup(x) or _PSGPS.IsFromNumericalsgps(x) then
    return SvgCSemigroup(x, r);
  elif IsPAutomaton(x) then
    return SvgPAutomaton(x, r);
  elif IsCSemigroupCollection(x) then
    return SvgPSemigroupTree(x, r);
  elif not IsString(x) or not ForAny(_PSGPS.Languages, language ->
      ForAny(language.starts, start -> StartsWith(x, start))) then
    _PSGPS.Refuse("x", " must be a semigroup, an automaton, a collection, or ",
                  "a picture in SVG, DOT or LaTeX, not ", _PSGPS.Shown(x));
  elif StartsWith(x, "\\begin") then
    return _PSGPS.TexDocument(x, PositionSublist(x, "\n\\par") = fail);
  fi;
  return x;
end;

_PSGPS.WriteFile := function(name, path, text)
  local stream;
  stream := OutputTextFile(path, false);
  if stream = fail or WriteAll(stream, CopyToStringRep(text)) <> true then
    _PSGPS.Refuse(name, ": cannot write ", _PSGPS.Shown(path));
  fi;
  CloseStream(stream);
  return path;
end;

_PSGPS.ReadFile := function(path)
  local stream, text;
  stream := InputTextFile(path);
  text := ReadAll(stream);
  CloseStream(stream);
  return text;
end;

# The bytes that the language's program makes of <text>.
_PSGPS.Rendered := function(language, text)
  local directory, File, log;
  directory := DirectoryTemporary();
  File := kind -> Filename(directory, Concatenation("picture.", kind));
  _PSGPS.WriteFile("x", File(language.source), text);
  if Process(directory, _PSGPS.Program(language.program), InputTextNone(),
             OutputTextNone(), language.arguments) <> 0 or
      not IsExistingFile(File(language.result)) then
    log := _PSGPS.Either(IsExistingFile(File("log")), "log", language.source);
    _PSGPS.Refuse("x", ": ", language.program, " failed; see ", File(log));
  fi;
  return _PSGPS.ReadFile(File(language.result));
end;

# The path of the files, less their extension.
_PSGPS.PictureStem := function(r)
  local directory;
  _PSGPS.Require("filename", r.filename,
    x -> IsString(x) and not IsEmpty(x) and not '/' in x and not '\000' in x,
    "a name without a directory");
  if not IsBound(r.directory) then
    return Concatenation(Filename(DirectoryTemporary(), ""), r.filename);
  fi;
  directory := _PSGPS.Path("directory", r.directory);
  if not IsDirectoryPath(directory) then
    _PSGPS.Refuse("directory", ": there is none called ",
                  _PSGPS.Shown(directory));
  elif directory[1] = '-' then
    # The viewer would take it for an option.
    directory := Concatenation("./", directory);
  fi;
  return Concatenation(Filename(Directory(directory), ""), r.filename);
end;

InstallGlobalFunction(ShowPicture, function(x, rest...)
  local own, r, drawing, viewer, stem, text, language, Save, file;
  own := ["viewer", "directory", "filename"];
  drawing := ShallowCopy(_PSGPS.Require("r", _PSGPS.Optional(rest, rec()),
                                        IsRecord, "a record"));
  if IsString(x) then
    _PSGPS.Record(drawing, own);
  fi;
  r := _PSGPS.With(rec(viewer := UserPreference("psgps", "Viewer"),
                       filename := "picture"), drawing);
  Perform(own, function(key)
    Unbind(drawing.(key));
  end);
  viewer := _PSGPS.ViewerOf(r.viewer);
  stem := _PSGPS.PictureStem(r);
  text := _PSGPS.PictureText(x, drawing);
  language := First(_PSGPS.Languages, language ->
                    ForAny(language.starts, start -> StartsWith(text, start)));
  Save := {extension, bytes} -> _PSGPS.WriteFile("filename",
    Concatenation(stem, ".", extension), bytes);
  file := Save(language.source, text);
  if IsBound(language.program) then
    if _PSGPS.Program(language.program) = fail then
      Info(InfoWarning, 1, language.program, " is not installed; the source ",
           "of the picture is in ", file);
      return file;
    fi;
    file := Save(language.result, _PSGPS.Rendered(language, text));
  fi;
  if viewer <> fail then
    # Only a shell can leave a program running. Its script is fixed.
    Process(DirectoryCurrent(), _PSGPS.Program("sh"), InputTextNone(),
            OutputTextNone(),
            ["-c", "\"$0\" \"$1\" >/dev/null 2>&1 &", viewer, file]);
  elif r.viewer <> false then
    Info(InfoWarning, 1, "There is no viewer; the picture is in ", file,
         _PSGPS.Either(IsBound(r.directory), "", " until GAP ends"));
  fi;
  return file;
end);
