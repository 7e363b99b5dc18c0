#include "drivers/mpi/world.h"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <thread>

namespace cutatlas {
namespace {

template <typename Condition>
void sleep_until(Condition holds) {
  constexpr std::chrono::microseconds kLongest{200};
  for (std::chrono::microseconds pause{5}; !holds(); pause = std::min(kLongest, pause * 3 / 2)) {
    std::this_thread::sleep_for(pause);
  }
}

void sleep_until_done(MPI_Request& request) {
  sleep_until([&] {
    int done = 0;
    MPI_Request_get_status(request, &done, MPI_STATUS_IGNORE);
    return done != 0;
  });
  MPI_Wait(&request, MPI_STATUS_IGNORE);
}

}  // namespace

World::World(int& argc, char**& argv) {
  int provided = 0;  // A serial stage of the pipeline moves from thread to thread.
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &provided);
  if (provided < MPI_THREAD_SERIALIZED) {
    std::fputs("error: this MPI library cannot be used from several threads\n", stderr);
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &neighbours_);
  MPI_Comm_free(&machine);
}

World::~World() { MPI_Finalize(); }

void World::send(std::size_t to, int tag, std::span<const std::byte> bytes) const {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Issend(bytes.data(), bytes.size(), MPI_BYTE, to, tag, MPI_COMM_WORLD, &request);
  sleep_until_done(request);
}

void World::post(std::size_t to, int tag) const {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Isend(nullptr, 0, MPI_BYTE, to, tag, MPI_COMM_WORLD, &request);
  MPI_Request_free(&request);
}

bool World::has_message(std::size_t from) const {
  int found = 0;
  MPI_Iprobe(from, MPI_ANY_TAG, MPI_COMM_WORLD, &found, MPI_STATUS_IGNORE);
  return found != 0;
}

World::Envelope World::wait_for(std::size_t from) const {
  sleep_until([&] { return has_message(from); });
  MPI_Status status;
  MPI_Probe(from, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  return {status.MPI_TAG, static_cast<std::size_t>(size)};
}

void World::receive(std::size_t from, std::span<std::byte> bytes) const {
  MPI_Recv(bytes.data(), bytes.size(), MPI_BYTE, from, MPI_ANY_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
}

std::string World::receive_text(std::size_t from) const {
  std::string text(wait_for(from).size, '\0');
  receive(from, std::as_writable_bytes(std::span(text)));
  return text;
}

}  // namespace cutatlas
