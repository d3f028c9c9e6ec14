// The queues in front of the lab's radios and limited links. They hold IP packets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <list>
#include <vector>

using Bytes = std::vector<uint8_t>;

// Node n has the address 192.0.2.(n + 1).
inline int Origin(const Bytes& packet) { return packet[15] - 1; }
inline int Destination(const Bytes& packet) { return packet[19] - 1; }

// What waits for one radio: a single line, or one for each station and flow, served in turn.
class RadioQueue {
 public:
  struct Frame {
    int station;
    Bytes packet;
  };

  // A station keeps its turn for `turn` frames, which the radio can then aggregate.
  RadioQueue(bool perStation, int turn) : perStation_(perStation), turn_(turn) {}

  bool Empty() const { return size_ == 0; }

  // A full single line drops the newcomer. Otherwise the longest line loses its oldest frame.
  void Push(int station, Bytes packet) {
    if (size_ == kLimit && !perStation_) return;
    if (size_ == kLimit) DropFromLongest();
    uint64_t flow = 0;
    if (perStation_) {
      flow = Origin(packet) << 8 | Destination(packet);
      for (size_t port = 20; port < 24; port++) flow = flow << 8 | packet[port];
    }
    Find(Find(stations_, perStation_ ? station : 0).items, flow)
        .items.push_back({station, std::move(packet)});
    size_++;
  }

  Frame Pop() {
    auto& flows = stations_.front().items;
    Frame frame = std::move(flows.front().items.front());
    flows.front().items.pop_front();
    size_--;
    Rotate(flows);
    if (++served_ >= turn_ || flows.empty()) {
      served_ = 0;
      Rotate(stations_);
    }
    return frame;
  }

 private:
  static constexpr size_t kLimit = 256;

  template <class Items>
  struct Keyed {
    uint64_t key;
    Items items;
  };
  using Flow = Keyed<std::deque<Frame>>;
  using Station = Keyed<std::list<Flow>>;

  template <class T>
  static T& Find(std::list<T>& all, uint64_t key) {
    auto found = std::find_if(all.begin(), all.end(), [&](T& one) { return one.key == key; });
    return found == all.end() ? all.emplace_back(T{key, {}}) : *found;
  }

  template <class T>
  static void Rotate(std::list<T>& all) {
    if (all.front().items.empty()) {
      all.pop_front();
    } else {
      all.splice(all.end(), all, all.begin());
    }
  }

  // The longest line of a full queue has several frames, unless there are hundreds of flows.
  void DropFromLongest() {
    std::deque<Frame>* longest = nullptr;
    for (Station& station : stations_) {
      for (Flow& flow : station.items) {
        if (!longest || flow.items.size() > longest->size()) longest = &flow.items;
      }
    }
    if (longest->size() > 1) {
      longest->pop_front();
      size_--;
    } else {
      Pop();
    }
  }

  const bool perStation_;
  const int turn_;
  std::list<Station> stations_;
  size_t size_ = 0;
  int served_ = 0;
};

// A link with a cap, outages or a trace: it may carry so much TCP payload in each millisecond.
class LimitedLink {
 public:
  std::vector<double> allowances;

  void Push(Bytes packet) {
    if (waiting_.size() < kLimit) waiting_.push_back(std::move(packet));
  }

  // Passes on what is allowed up to a millisecond of the trial. Outside the trial, that is all.
  template <class Forward>
  void Release(int64_t millis, Forward forward) {
    bool during = millis >= 0 && millis < static_cast<int64_t>(allowances.size());
    for (; during && counted_ <= millis; counted_++) {
      credit_ = std::min(credit_, 0.0) + allowances[counted_];
      Spend(true, forward);
    }
    Spend(during, forward);
  }

 private:
  static constexpr size_t kLimit = 256;
  static constexpr double kHeaderBytes = 52;

  template <class Forward>
  void Spend(bool limited, Forward forward) {
    for (; !waiting_.empty() && (!limited || credit_ > 0); waiting_.pop_front()) {
      credit_ -= limited ? waiting_.front().size() - kHeaderBytes : 0;
      forward(std::move(waiting_.front()));
    }
  }

  std::deque<Bytes> waiting_;
  int64_t counted_ = 0;
  double credit_ = 0;
};
