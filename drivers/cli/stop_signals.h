// SIGINT, SIGTERM and SIGHUP ask the work to stop. Each function says what they do from now on.
#pragma once

namespace cutatlas {

// The process ends by the signal, as is usual, once its unfinished outputs are removed.
void clean_up_on_stop_signal();

// The process ends at once with status 1: nothing has been written yet.
void exit_on_stop_signal();

// `stop_was_asked` becomes true, so that the run can save its work. If a slow tile or disk holds it
// up for some seconds, the process ends anyway, and the last checkpoint stands.
void defer_stop_signal();

[[nodiscard]] bool stop_was_asked();

// The process ends at once with status 0: the atlas is in its place.
void skip_summary_on_stop_signal();

void ignore_stop_signal();

}  // namespace cutatlas
