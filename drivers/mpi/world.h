// The MPI processes, and messages of bytes between them.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace cutatlas {

// MPI for the life of the object. One thread at a time may use it. A fault of MPI itself, such as a
// lost rank, ends all the processes. Waiting sleeps, where MPI's own would take a core from TBB.
class World {
 public:
  World(int& argc, char**& argv);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  [[nodiscard]] std::size_t rank() const { return rank_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t ranks_on_this_machine() const { return neighbours_; }

  // Returns once the other rank has begun to receive, so that nothing piles up there.
  void send(std::size_t to, int tag, std::span<const std::byte> bytes) const;

  void send_text(std::size_t to, int tag, const std::string& text) const {
    send(to, tag, std::as_bytes(std::span(text)));
  }
  void post(std::size_t to, int tag) const;  // An empty message; returns at once.

  struct Envelope {
    int tag = 0;
    std::size_t size = 0;
  };
  [[nodiscard]] Envelope wait_for(std::size_t from) const;  // The next message, still unread.
  [[nodiscard]] bool has_message(std::size_t from) const;
  void receive(std::size_t from, std::span<std::byte> bytes) const;
  [[nodiscard]] std::string receive_text(std::size_t from) const;

 private:
  int rank_ = 0, size_ = 1, neighbours_ = 1;
};

}  // namespace cutatlas
