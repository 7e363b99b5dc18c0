#include "drivers/run/stop_signals.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>

#include "drivers/cli/command.h"

namespace cutatlas {
namespace {

constexpr unsigned kSecondsToStop = 5;

std::atomic<bool> stop_asked{false};

void handle_signal(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

void handle_stop_signals(void (*handler)(int)) {
  handle_signal(SIGINT, handler);
  handle_signal(SIGTERM, handler);
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) handle_signal(SIGHUP, handler);  // Unless under nohup.
}

// Safe in a signal handler.
[[noreturn]] void exit_saying(std::string_view message, ExitStatus status) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(status);
}

}  // namespace

void exit_on_stop_signal() {
  handle_stop_signals([](int) {
    exit_saying(
        "error: stopped before any work was done\n  to go on, repeat the command with --resume\n",
        kWorkFailed);
  });
}

void defer_stop_signal() {
  handle_signal(SIGALRM, [](int) {
    exit_saying(
        "\nerror: stopped without waiting for the work under way\n"
        "  to go on from the last checkpoint, repeat the command with --resume\n",
        kWorkFailed);
  });
  handle_stop_signals([](int) {
    if (!stop_asked.exchange(true)) alarm(kSecondsToStop);
  });
  handle_signal(SIGPIPE, SIG_IGN);  // A log that has gone away is no reason to lose the night.
}

bool stop_was_asked() { return stop_asked; }

void skip_summary_on_stop_signal() {
  const auto skip = [](int) {
    exit_saying("warning: stopped in the summary; the atlas is whole\n", kDone);
  };
  handle_stop_signals(skip);
  handle_signal(SIGALRM, skip);
}

void ignore_stop_signal() { handle_stop_signals(SIG_IGN); }

}  // namespace cutatlas
