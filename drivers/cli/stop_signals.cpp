#include "drivers/cli/stop_signals.h"

#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>
#include <thread>

#include "drivers/cli/command.h"
#include "io/system/temporary.h"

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

void handle_unless_ignored(int signal, void (*handler)(int)) {
  struct sigaction present {};
  sigaction(signal, nullptr, &present);
  if (present.sa_handler != SIG_IGN) handle_signal(signal, handler);
}

void handle_stop_signals(void (*handler)(int)) {
  handle_signal(SIGINT, handler);
  handle_signal(SIGTERM, handler);
  handle_unless_ignored(SIGHUP, handler);  // As it is under nohup.
}

// Safe in a signal handler.
[[noreturn]] void exit_saying(std::string_view message, ExitStatus status) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(status);
}

}  // namespace

// A handler may do too little, so it wakes a thread.
void clean_up_on_stop_signal() {
  static sem_t signalled;
  static std::atomic<int> caught{0};
  sem_init(&signalled, 0, 0);
  std::thread([] {
    while (sem_wait(&signalled) != 0) continue;
    abandon_temporaries();
    handle_signal(caught, SIG_DFL);
    std::raise(caught);
    _exit(kWorkFailed);  // A container's first process outlives its own signal.
  }).detach();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    handle_unless_ignored(signal, [](int which) {
      caught = which;
      sem_post(&signalled);
    });
  }
}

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
