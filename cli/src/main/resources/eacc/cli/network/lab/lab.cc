// Joins network namespaces through ns-3's 802.11, in step with the wall clock.
//
// It reads its set-up from stdin, and ends when stdin closes. Nodes are numbered from 0.
//
//   lab a|n shared|per-station SPEED SEED DELAY_US OWNER COUNT PID...
//                                     SPEED scales ns-3's clock; each PID is in a node's namespace
//   outsider NODE air|wire            a source outside the group: on the channel, or not
//   rate MILLIS NODE STEP             from that time of the trial on; -1 for at once
//   limit FROM TO COUNT BYTES...      what a link may carry in each millisecond of the trial
//   run                               prints "ready", and carries packets from then on
//   start NANOS MILLIS                the trial's start on the monotonic clock, and its length
//
// During the trial it prints "late WORST_US BEHIND_US" ten times a second: the furthest that it
// has been behind the wall clock, and for how long in all that was more than kTolerance.
#include <fcntl.h>
#include <linux/if.h>
#include <linux/if_tun.h>
#include <poll.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstring>
#include <iostream>
#include <map>

#include "air.h"

namespace {

constexpr int64_t kStep = 250'000;
constexpr int64_t kTolerance = 10'000'000;

int64_t Now() {
  timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

int OpenTun(int pid) {
  int space = open(("/proc/" + std::to_string(pid) + "/ns/net").c_str(), O_RDONLY);
  int tun = setns(space, CLONE_NEWNET) == 0 ? open("/dev/net/tun", O_RDWR | O_NONBLOCK) : -1;
  ifreq request{};
  request.ifr_flags = IFF_TUN | IFF_NO_PI;
  strcpy(request.ifr_name, "air");
  if (tun < 0 || ioctl(tun, TUNSETIFF, &request) < 0) {
    perror("cannot open a namespace's tun device");
    exit(1);
  }
  close(space);
  return tun;
}

class Lab {
 public:
  Lab() {
    std::string word, standard, queues;
    uint64_t seed;
    int count;
    std::cin >> word >> standard >> queues >> speed_ >> seed >> delay_ >> owner_ >> count;
    delay_ *= 1000;
    ns3::RngSeedManager::SetRun(seed);
    air_ = std::make_unique<Air>(count, standard == "n",
                                 [this](int node, Bytes packet) { Route(node, std::move(packet)); });
    for (int node = 0, pid; node < count && std::cin >> pid; node++) {
      inputs_.push_back({OpenTun(pid), POLLIN, 0});
      queues_.emplace_back(queues == "per-station", air_->Turn());
    }
    inputs_.push_back({STDIN_FILENO, POLLIN, 0});
    while (std::cin >> word && word != "run") ReadSetting(word);
  }

  void Run() {
    std::cout << "ready" << std::endl;
    // The step is in ns-3's time, so a slower clock needs fewer of them.
    const int64_t wallStep = std::min<int64_t>(kStep / speed_, 1'000'000);
    for (clock_ = Now();; clock_ += wallStep) {
      timespec due{clock_ / 1'000'000'000, clock_ % 1'000'000'000};
      clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, nullptr);
      if (!ReadInputs()) return;
      int64_t millis = clock_ < start_ ? -1 : (clock_ - start_) / 1'000'000;
      for (; !rates_.empty() && rates_.begin()->first <= millis; rates_.erase(rates_.begin())) {
        air_->SetRate(rates_.begin()->second.first, rates_.begin()->second.second);
      }
      for (auto& [ends, link] : limits_) {
        link.Release(millis, [&](Bytes packet) { Route(Origin(packet), packet); });
      }
      FeedRadios();
      air_->Advance(wallStep * speed_);
      Deliver();
      if (millis >= 0 && millis < length_) NoteLateness(millis, wallStep);
    }
  }

 private:
  void ReadSetting(const std::string& word) {
    int node, other;
    int64_t number;
    if (word == "outsider") {
      std::string medium;
      std::cin >> outsider_ >> medium;
      wired_ = medium == "wire";
    } else if (word == "rate") {
      std::cin >> number >> node >> other;
      rates_.insert({number, {node, other}});
    } else if (word == "limit") {
      std::cin >> node >> other >> number;
      std::vector<double>& allowances = limits_[{node, other}].allowances;
      allowances.resize(number);
      for (double& bytes : allowances) std::cin >> bytes;
    }
  }

  // Returns false once stdin has closed.
  bool ReadInputs() {
    poll(inputs_.data(), inputs_.size(), 0);
    uint8_t buffer[2048];
    for (size_t node = 0; node < queues_.size(); node++) {
      ssize_t size;
      while (inputs_[node].revents && (size = read(inputs_[node].fd, buffer, sizeof buffer)) > 0) {
        Bytes packet(buffer, buffer + size);
        bool ours = size >= 24 && packet[0] >> 4 == 4 && Destination(packet) >= 0 &&
                    Destination(packet) < static_cast<int>(queues_.size());
        if (!ours) continue;
        auto limit = limits_.find({node, Destination(packet)});
        if (limit == limits_.end()) {
          Route(node, std::move(packet));
        } else {
          limit->second.Push(std::move(packet));
        }
      }
    }
    std::string word;
    return !inputs_.back().revents ||
           (std::cin >> word >> start_ >> length_ && std::cin.ignore());
  }

  // Takes a packet that has reached a node. Clients of the group reach each other via its owner.
  void Route(int node, Bytes packet) {
    int to = Destination(packet);
    bool outside = node == outsider_ || to == outsider_;
    if (to == node || (outside && wired_)) {
      arriving_.push_back({clock_ + delay_, std::move(packet)});
    } else {
      queues_[node].Push(outside || node == owner_ ? to : owner_, std::move(packet));
    }
  }

  void FeedRadios() {
    for (size_t node = 0; node < queues_.size(); node++) {
      while (!queues_[node].Empty() && air_->HasRoom(node)) {
        RadioQueue::Frame frame = queues_[node].Pop();
        air_->Send(node, frame.station, frame.packet);
      }
    }
  }

  // A namespace that cannot take a packet loses it, as a real host would.
  void Deliver() {
    for (; !arriving_.empty() && arriving_.front().first <= clock_; arriving_.pop_front()) {
      const Bytes& packet = arriving_.front().second;
      std::ignore = write(inputs_[Destination(packet)].fd, packet.data(), packet.size());
    }
  }

  void NoteLateness(int64_t millis, int64_t wallStep) {
    int64_t late = Now() - clock_;
    worst_ = std::max(worst_, late);
    behind_ += late > kTolerance ? wallStep : 0;
    if (millis >= nextNote_) {
      nextNote_ += 100;
      std::cout << "late " << worst_ / 1000 << ' ' << behind_ / 1000 << std::endl;
    }
  }

  std::unique_ptr<Air> air_;
  std::vector<pollfd> inputs_;
  std::vector<RadioQueue> queues_;
  std::map<std::pair<int, int>, LimitedLink> limits_;
  std::multimap<int64_t, std::pair<int, int>> rates_;
  std::deque<std::pair<int64_t, Bytes>> arriving_;
  double speed_ = 1;
  int owner_ = 0;
  int outsider_ = -1;
  bool wired_ = false;
  int64_t delay_ = 0;
  int64_t clock_ = 0;
  int64_t start_ = INT64_MAX;
  int64_t length_ = 0;
  int64_t worst_ = 0;
  int64_t behind_ = 0;
  int64_t nextNote_ = 0;
};

}  // namespace

int main() {
  Lab lab;
  mlockall(MCL_CURRENT);
  // The runners must not take the processor from the network that carries them. Raised any earlier,
  // this priority would let the set-up stall another lab.
  sched_param realTime{1};
  if (sched_setscheduler(0, SCHED_FIFO, &realTime) != 0) setpriority(PRIO_PROCESS, 0, -20);
  std::cin.ignore();
  lab.Run();
  _exit(0);
}
