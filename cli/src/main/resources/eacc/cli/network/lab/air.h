// ns-3's 802.11: radios that all hear each other, and contend for one channel.
#pragma once

#include <ns3/core-module.h>
#include <ns3/mobility-module.h>
#include <ns3/network-module.h>
#include <ns3/propagation-module.h>
#include <ns3/wifi-module.h>

#include <cmath>
#include <functional>

#include "queues.h"

class Air {
 public:
  using Listener = std::function<void(int node, Bytes packet)>;

  // With `aggregates` it is 802.11n on 20 MHz with one stream, and otherwise 802.11a.
  Air(int count, bool aggregates, Listener listener)
      : aggregates_(aggregates), listener_(std::move(listener)), losses_(count, kNearLoss) {
    using namespace ns3;
    // If the answer to a request for block acknowledgements comes after this time, the link stays
    // silent for ever. ns-3 allows 1 ms, which one collision can take.
    Config::SetDefault("ns3::QosTxop::AddBaResponseTimeout", TimeValue(Seconds(1)));
    nodes_.Create(count);
    MobilityHelper().Install(nodes_);
    auto channel = CreateObject<YansWifiChannel>();
    channel->SetPropagationLossModel(loss_);
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    loss_->SetDefaultLoss(kNearLoss);

    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    phy.Set("ChannelSettings", StringValue("{36, 20, BAND_5GHZ, 0}"));
    phy.Set("CcaSensitivity", DoubleValue(-101));
    phy.DisablePreambleDetectionModel();
    WifiHelper wifi;
    wifi.SetStandard(aggregates ? WIFI_STANDARD_80211n : WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::IdealWifiManager");
    // The lab forwards through the owner itself, so the radios need no association.
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    devices_ = wifi.Install(phy, mac, nodes_);
    for (int node = 0; node < count; node++) {
      devices_.Get(node)->SetReceiveCallback(MakeCallback(&Air::Receive, this));
      macQueues_.push_back(Device(node)->GetMac()->GetTxopQueue(aggregates ? AC_BE : AC_BE_NQOS));
    }
  }

  // How many frames a radio sends to one station at a time.
  int Turn() const { return aggregates_ ? 16 : 1; }

  // Keeping few frames in ns-3 leaves the order of service to the lab's own queues.
  bool HasRoom(int node) const {
    // ns-3 drops expired frames only when it is asked to. Left alone, they would block the radio.
    if (aggregates_) macQueues_[node]->WipeAllExpiredMpdus();
    return macQueues_[node]->GetNPackets() < (aggregates_ ? 2u * Turn() : 3u);
  }

  void Send(int from, int to, const Bytes& packet) {
    devices_.Get(from)->Send(ns3::Create<ns3::Packet>(packet.data(), packet.size()),
                             devices_.Get(to)->GetAddress(), 0x0800);
  }

  // Weakens a node's signal until its frames take the `step`th of the standard's eight rates.
  void SetRate(int node, int step) {
    losses_[node] = step == kRates - 1
                        ? kNearLoss
                        : kPowerOverNoise - (NeededSnr(step) + 3 * NeededSnr(step + 1)) / 4;
    for (size_t other = 0; other < losses_.size(); other++) {
      loss_->SetLoss(Place(node), Place(other), std::max(losses_[node], losses_[other]));
    }
  }

  void Advance(int64_t nanos) {
    ns3::Simulator::Stop(ns3::NanoSeconds(nanos));
    ns3::Simulator::Run();
  }

 private:
  static constexpr int kRates = 8;
  static constexpr double kNearLoss = 60;

  // ns-3 sends at 16.02 dBm, and has -93.97 dBm of noise on 20 MHz.
  static constexpr double kPowerOverNoise = 109.99;

  ns3::Ptr<ns3::WifiNetDevice> Device(int node) const {
    return ns3::DynamicCast<ns3::WifiNetDevice>(devices_.Get(node));
  }

  ns3::Ptr<ns3::MobilityModel> Place(int node) const {
    return nodes_.Get(node)->GetObject<ns3::MobilityModel>();
  }

  // The signal-to-noise ratio, in dB, from which IdealWifiManager picks a rate.
  double NeededSnr(int step) const {
    static const int kOfdmMbps[kRates] = {6, 9, 12, 18, 24, 36, 48, 54};
    ns3::WifiTxVector vector;
    vector.SetMode(aggregates_ ? ns3::HtPhy::GetHtMcs(step)
                               : ns3::OfdmPhy::GetOfdmRate(kOfdmMbps[step] * 1000000));
    vector.SetChannelWidth(20);
    vector.SetNss(1);
    return 10 * std::log10(Device(0)->GetPhy()->CalculateSnr(vector, 1e-6));
  }

  bool Receive(ns3::Ptr<ns3::NetDevice> device, ns3::Ptr<const ns3::Packet> packet, uint16_t,
               const ns3::Address&) {
    Bytes bytes(packet->GetSize());
    packet->CopyData(bytes.data(), bytes.size());
    listener_(device->GetNode()->GetId(), std::move(bytes));
    return true;
  }

  const bool aggregates_;
  const Listener listener_;
  std::vector<double> losses_;
  ns3::NodeContainer nodes_;
  ns3::NetDeviceContainer devices_;
  std::vector<ns3::Ptr<ns3::WifiMacQueue>> macQueues_;
  ns3::Ptr<ns3::MatrixPropagationLossModel> loss_ =
      ns3::CreateObject<ns3::MatrixPropagationLossModel>();
};
