#include <fmt/core.h>

#include "drivers/cli/help.h"
#include "drivers/manual/manual.h"
#include "engine/base/version.h"
#include "engine/base/words.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr const char* kOpening = R"(.nh
.ad l
.SH NAME
cutatlas \- find the cheapest safe spindle speed and feed for cutting metal
.SH SYNOPSIS
.nf
{}cutatlas COMMAND \-\-help
cutatlas \-\-version
.fi
.SH DESCRIPTION
A \fIjob\fR is a TOML file that describes a process: sizes and materials, a law of tool life,
limits, a machine and prices.
\fBcutatlas run\fR turns it into an \fIatlas\fR, an HDF5 file with surfaces over the whole factor
space and the best \fIregime\fR, a spindle speed and a feed, at each point.
The other commands read a job or an atlas.
.PP
Example jobs are built in, and their names serve in place of a file:
.PP
.RS
.nf
$ cutatlas run examples/drilling\-handbook \-o handbook.h5
$ cutatlas library examples/drilling\-handbook > job.toml
.fi
.RE
.PP
Results go to standard output, and progress and warnings to standard error.
No output replaces a file without \fB\-\-force\fR.
.SH COMMANDS
)";

constexpr const char* kClosing = R"(.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
The work failed: a full disk, a damaged atlas or an interrupt.
.TP
.B 2
Bad input.
.TP
.B 3
\fBsolve\fR found no optimum, or \fBgeometry\fR no geometry.
.SH SEE ALSO
\fBcutatlas\-mpi run\fR, where it is installed, is \fBrun\fR on the ranks that \fBmpirun\fR(1) starts.
.PP
The guides and the references of the job and the atlas are in \fIshare/doc/cutatlas\fR, under the
prefix of the installation.
)";

// Plain text as roff, with hyphens and quotes that can be pasted into a shell.
std::string roff(std::string text) {
  text = replace_all(text, "\\", "\\e");
  text = replace_all(text, "-", "\\-");
  text = replace_all(text, "'", "\\(aq");
  text = replace_all(text, "^", "\\(ha");
  return text.starts_with('.') ? "\\&" + text : text;
}

std::string option_entry(const Option& option) {
  std::string text = ".TP\n";
  if (option.letter != 0) text += fmt::format(R"(\fB\-{}\fR, )", option.letter);
  text += fmt::format(R"(\fB{}\fR)", roff("--" + option.name));
  if (!option.value.empty()) text += fmt::format(R"( \fI{}\fR)", roff(option.value));
  const std::string choices =
      option.choices.empty() ? "" : list_in_words(option.choices, "or") + ": ";
  return text + "\n" + roff(choices + option.help) + "\n";
}

std::string command_section(const Command& command) {
  std::string text = fmt::format(".SS {}\n\\fB{}\\fR\n.PP\n{}\n", command.name,
                                 roff(synopsis("cutatlas", command)),
                                 roff(command.summary + ". " + command.details));
  for (const Option& option : command.options) text += option_entry(option);
  for (const std::string& example : command.examples) text += ".IP $ 2\n" + roff(example) + "\n";
  return text;
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string synopses;
  std::string sections;
  for (const Command& command : commands) {
    synopses += roff(synopsis("cutatlas", command)) + "\n";
    sections += command_section(command);
  }
  return fmt::format(".\\\" -*- coding: UTF-8 -*-\n.TH CUTATLAS 1 \"\" \"cutatlas {}\"\n",
                     program_version()) +
         fmt::format(kOpening, synopses) + sections + kClosing;
}

}  // namespace cutatlas
