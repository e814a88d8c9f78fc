# The one `census serve` process: finding the program, starting it, and putting a request to it.
#
# An interrupt can leave any function here between two statements, and GAP has no way to clean up after it. So a
# process is marked busy before it is asked, and one that is found busy is replaced. The process in turn ends by itself
# once it no longer hears the empty lines that are sent while GAP waits.

TRANSITIVE_CENSUS.protocol := "1";
TRANSITIVE_CENSUS.greetingSeconds := 10;
TRANSITIVE_CENSUS.ticksInASecond := 4;
TRANSITIVE_CENSUS.lastTag := 0;

# A restored workspace has the stream of the saved session, but not its process.
CallAndInstallPostRestore(function()
  TRANSITIVE_CENSUS.process := fail;
end);

TRANSITIVE_CENSUS.Variable := function(name)
  if IsBound(GAPInfo.SystemEnvironment.(name)) then
    return GAPInfo.SystemEnvironment.(name);
  fi;
  return "";
end;

TRANSITIVE_CENSUS.Program := function()
  local isProgram, name, path, advice;
  isProgram := path -> IsExecutableFile(path) = true and IsDirectoryPath(path) <> true;
  name := TRANSITIVE_CENSUS.Variable("CENSUS");
  if '/' in name then
    if not isProgram(name) then
      ErrorNoReturn("TransitiveCensus: the variable CENSUS names ", name, ", which is not an executable file");
    fi;
    return name;
  elif name = "" then
    name := "census";
    advice := "; install it, or set the variable CENSUS to its path";
  else
    advice := ", though the variable CENSUS names it";
  fi;
  path := First(List(SplitString(TRANSITIVE_CENSUS.Variable("PATH"), "", ":"),
                     directory -> Concatenation(directory, "/", name)), isProgram);
  if path = fail then
    ErrorNoReturn("TransitiveCensus: the program ", name, " is not on the PATH", advice);
  fi;
  return path;
end;

# Tells the copies of GAP apart that the package IO has forked, which must not share a process.
TRANSITIVE_CENSUS.Owner := function()
  if IsBoundGlobal("IO_getpid") then
    return ValueGlobal("IO_getpid")();
  fi;
  return fail;
end;

TRANSITIVE_CENSUS.Close := function(process)
  if process.isOpen and process.owner = TRANSITIVE_CENSUS.Owner() then
    process.isOpen := false;
    CloseStream(process.stream);
  fi;
end;

TRANSITIVE_CENSUS.IsAlive := process -> process.isOpen and not IsEndOfStream(process.stream);

# GAP raises an error of its own on writing to a dead process, so that is tested before each piece.
TRANSITIVE_CENSUS.Write := function(process, text)
  local piece, start;
  piece := 2048;
  for start in [0 .. QuoInt(Length(text) - 1, piece)] * piece do
    if not TRANSITIVE_CENSUS.IsAlive(process) then
      return;
    fi;
    WriteAll(process.stream, text{[start + 1 .. Minimum(start + piece, Length(text))]});
  od;
end;

# What arrives within a tick, or fail at the end. A plain read would block, and so keep an interrupt from GAP.
TRANSITIVE_CENSUS.Listen := function(process)
  local wasAlive, isReady;
  # A process that has ended may have left a last line.
  wasAlive := TRANSITIVE_CENSUS.IsAlive(process);
  isReady := process.isOpen
             and UNIXSelect([process.descriptor], [], [], 0, 10^6 / TRANSITIVE_CENSUS.ticksInASecond) > 0;
  # A call from a break loop may have closed it meanwhile.
  if isReady and process.isOpen then
    return ReadAll(process.stream, 2^14);
  elif wasAlive then
    return "";
  fi;
  return fail;
end;

# The start of what a new process says. It may be any program, so neither the wait nor the text is unbounded.
TRANSITIVE_CENSUS.Greeting := function(process)
  local text, tick, more;
  text := "";
  for tick in [1 .. TRANSITIVE_CENSUS.greetingSeconds * TRANSITIVE_CENSUS.ticksInASecond] do
    more := TRANSITIVE_CENSUS.Listen(process);
    if more = fail then
      break;
    fi;
    Append(text, more);
    if '\n' in text then
      return text{[1 .. Position(text, '\n') - 1]};
    fi;
  od;
  return text;
end;

TRANSITIVE_CENSUS.Start := function()
  local program, stream, process, words;
  program := TRANSITIVE_CENSUS.Program();
  stream := InputOutputLocalProcess(DirectoryCurrent(), program, ["serve", "--patience", "3"]);
  if stream = fail then
    ErrorNoReturn("TransitiveCensus: cannot start ", program, "; it is no program for this machine, ",
                  "or GAP has no pseudo-terminal left");
  fi;
  process := rec(stream := stream, descriptor := FileDescriptorOfStream(stream), isOpen := true, isBusy := true,
                 owner := TRANSITIVE_CENSUS.Owner());
  TRANSITIVE_CENSUS.process := process;
  words := SplitString(TRANSITIVE_CENSUS.Greeting(process), " ");
  if Length(words) < 3 or words[1] <> "census-serve" then
    TRANSITIVE_CENSUS.Close(process);
    ErrorNoReturn("TransitiveCensus: ", program, " did not greet as `census serve` does; ",
                  "it must be census 0.2.0 or later, and able to start");
  elif words[2] <> TRANSITIVE_CENSUS.protocol then
    TRANSITIVE_CENSUS.Close(process);
    ErrorNoReturn("TransitiveCensus: ", program, " is release ", words[3], " with protocol ", words[2],
                  ", and this package needs protocol ", TRANSITIVE_CENSUS.protocol);
  fi;
  return process;
end;

# A process that owes no answer, now marked busy.
TRANSITIVE_CENSUS.Claim := function()
  local process;
  process := TRANSITIVE_CENSUS.process;
  if process <> fail and process.isOpen and process.owner = TRANSITIVE_CENSUS.Owner() then
    if not process.isBusy then
      # An idle process is silent, unless it has ended.
      if TRANSITIVE_CENSUS.IsAlive(process) and UNIXSelect([process.descriptor], [], [], 0, 0) = 0 then
        process.isBusy := true;
        return process;
      fi;
      Info(InfoWarning, 1, "TransitiveCensus: the census process has ended; starting another");
    fi;
    TRANSITIVE_CENSUS.Close(process);
  fi;
  return TRANSITIVE_CENSUS.Start();
end;

# The next line without its end, or fail if the process ends first.
TRANSITIVE_CENSUS.ReadLine := function(process)
  local line, more;
  line := "";
  repeat
    more := TRANSITIVE_CENSUS.Listen(process);
    if more = fail then
      return fail;
    elif more = "" then
      TRANSITIVE_CENSUS.Write(process, "\n");
    fi;
    Append(line, more);
  until '\n' in more;
  return line{[1 .. Position(line, '\n') - 1]};
end;

# The words of the answer, as one string. A refusal is raised as an error of the function called `caller`.
TRANSITIVE_CENSUS.Ask := function(caller, request)
  local process, tag, line, after;
  after := word -> line{[Length(tag) + Length(word) + 2 .. Length(line)]};
  while true do
    process := TRANSITIVE_CENSUS.Claim();
    TRANSITIVE_CENSUS.lastTag := TRANSITIVE_CENSUS.lastTag + 1;
    tag := String(TRANSITIVE_CENSUS.lastTag);
    TRANSITIVE_CENSUS.Write(process, Concatenation(tag, " ", request, "\n"));
    line := TRANSITIVE_CENSUS.ReadLine(process);
    if line <> fail and StartsWith(line, Concatenation(tag, " ok")) then
      process.isBusy := false;
      return after(" ok");
    elif line <> fail and StartsWith(line, Concatenation(tag, " error")) then
      process.isBusy := false;
      ErrorNoReturn(caller, ": ", after(" error"));
    fi;
    TRANSITIVE_CENSUS.Close(process);
    if line = fail then
      Error(caller, ": the census process ended before it answered: it was interrupted or killed. ",
            "The next call starts another, and 'return;' asks again");
    elif line <> "- unattended" then
      ErrorNoReturn(caller, ": the census process gave an answer that does not belong to the request");
    fi;
  od;
end;

InstallGlobalFunction(CensusStop, function()
  if TRANSITIVE_CENSUS.process <> fail then
    TRANSITIVE_CENSUS.Close(TRANSITIVE_CENSUS.process);
  fi;
end);
