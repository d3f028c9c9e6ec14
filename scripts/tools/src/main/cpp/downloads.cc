// TCP downloads from an 802.11ac access point, in ns-3's simulated time. It judges eacc's simulator.
//
//   downloads WIDTH_MHZ shared|per-station MESSAGE_US WARM_UP_MS MEASURED_MS SEED MCS...
//
// Each MCS adds a station that sends and receives at that rate, on one spatial stream. It downloads
// as fast as CUBIC allows, and sends the access point 50 bytes over TCP every MESSAGE_US, unless
// that is 0. The MAC and its aggregation are ns-3's defaults. No frame is lost but by collision.
//
// The access point has no queue disc. `shared` is ns-3's own MAC queue: 500 frames for all stations,
// the oldest served first, and a newcomer dropped when it is full. Under `per-station` each station
// has 256 frames, and the stations take turns of one aggregate. Both are eacc's `queues` of that name.
//
// It prints "station PHY_BPS GOODPUT_BPS" for each station, and then "wall SECONDS".
#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/mobility-module.h>
#include <ns3/traffic-control-module.h>
#include <ns3/wifi-module.h>

#include <chrono>
#include <iostream>
#include <map>

using namespace ns3;

namespace {

// Later versions of ns-3, such as 3.44, give these two quantities types of their own.
#if __has_include(<ns3/wifi-units.h>)
using Width = MHz_u;
const Time kGuard = NanoSeconds(800);
#else
using Width = uint16_t;
constexpr int kGuard = 800;
#endif

constexpr int kMessageBytes = 50;
constexpr int kDownloadPort = 5000;
constexpr int kMessagePort = 5001;

// The stations have associated by then.
constexpr int kStartMillis = 300;

std::map<Mac48Address, WifiMode> stationModes;

// Frames to and from a station take that station's rate.
class StationRates : public ConstantRateWifiManager {
 public:
  static TypeId GetTypeId() {
    static TypeId type =
        TypeId("StationRates").SetParent<ConstantRateWifiManager>().AddConstructor<StationRates>();
    return type;
  }

 private:
  WifiTxVector DoGetDataTxVector(WifiRemoteStation* peer, Width width) override {
    auto station = stationModes.find(GetAddress(peer));
    if (station == stationModes.end()) station = stationModes.find(GetMac()->GetAddress());
    return WifiTxVector(station->second, GetDefaultTxPowerLevel(), WIFI_PREAMBLE_VHT_SU,
                        kGuard, 1, 1, 0, width, GetAggregation(peer));
  }
};

// Serves the station that has waited longest for its turn.
class StationTurns : public WifiMacQueueSchedulerImpl<Time> {
 public:
  static constexpr uint32_t kLimit = 256;

  static TypeId GetTypeId() {
    static TypeId type =
        TypeId("StationTurns").SetParent<WifiMacQueueScheduler>().AddConstructor<StationTurns>();
    return type;
  }

 private:
  uint32_t Waiting(AcIndex category, Ptr<WifiMpdu> frame) const {
    return GetWifiMacQueue(category)->GetNPackets(WifiMacQueueContainer::GetQueueId(frame));
  }

  void GoLast(AcIndex category, Ptr<WifiMpdu> frame) {
    SetPriority(category, WifiMacQueueContainer::GetQueueId(frame), Simulator::Now());
  }

  Ptr<WifiMpdu> HasToDropBeforeEnqueuePriv(AcIndex category, Ptr<WifiMpdu> frame) override {
    return Waiting(category, frame) < kLimit ? nullptr : frame;
  }

  void DoNotifyEnqueue(AcIndex category, Ptr<WifiMpdu> frame) override {
    if (Waiting(category, frame) == 1) GoLast(category, frame);
  }

  void DoNotifyDequeue(AcIndex category, const std::list<Ptr<WifiMpdu>>& frames) override {
    for (const Ptr<WifiMpdu>& frame : frames) {
      if (Waiting(category, frame) > 0) GoLast(category, frame);
    }
  }

  void DoNotifyRemove(AcIndex, const std::list<Ptr<WifiMpdu>>&) override {}
};

void SetDefaults() {
  Config::SetDefault("ns3::TcpL4Protocol::SocketType", TypeIdValue(TcpCubic::GetTypeId()));
  Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
  Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(2 << 20));
  Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(2 << 20));
  // Linux's timers. ns-3's are five times as long.
  Config::SetDefault("ns3::TcpSocketBase::MinRto", TimeValue(MilliSeconds(200)));
  Config::SetDefault("ns3::TcpSocket::DelAckTimeout", TimeValue(MilliSeconds(40)));
  // See Air in air.h: a late answer would silence the link for ever.
  Config::SetDefault("ns3::QosTxop::AddBaResponseTimeout", TimeValue(Seconds(1)));
}

// The first node is the access point. All stand in one place, so that every signal is strong.
NetDeviceContainer InstallRadios(const NodeContainer& nodes, int width, bool perStation) {
  MobilityHelper().Install(nodes);
  YansWifiPhyHelper phy;
  phy.SetChannel(YansWifiChannelHelper::Default().Create());
  phy.Set("ChannelSettings", StringValue("{0, " + std::to_string(width) + ", BAND_5GHZ, 0}"));
  WifiHelper wifi;
  wifi.SetStandard(WIFI_STANDARD_80211ac);
  wifi.SetRemoteStationManager(StationRates::GetTypeId().GetName());

  WifiMacHelper accessPoint;
  accessPoint.SetType("ns3::ApWifiMac");
  if (perStation) accessPoint.SetMacQueueScheduler(StationTurns::GetTypeId().GetName());
  NetDeviceContainer radios = wifi.Install(phy, accessPoint, nodes.Get(0));
  if (perStation) {
    DynamicCast<WifiNetDevice>(radios.Get(0))
        ->GetMac()
        ->GetTxopQueue(AC_BE)
        ->SetMaxSize(QueueSize(PACKETS, StationTurns::kLimit * nodes.GetN()));
  }
  WifiMacHelper station;
  station.SetType("ns3::StaWifiMac");
  for (uint32_t node = 1; node < nodes.GetN(); node++) {
    radios.Add(wifi.Install(phy, station, nodes.Get(node)));
  }
  return radios;
}

Ptr<PacketSink> Listen(Ptr<Node> node, int port) {
  PacketSinkHelper sink("ns3::TcpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), port));
  return DynamicCast<PacketSink>(sink.Install(node).Get(0));
}

void StartDownload(Ptr<Node> from, Ipv4Address to) {
  BulkSendHelper download("ns3::TcpSocketFactory", InetSocketAddress(to, kDownloadPort));
  download.SetAttribute("SendSize", UintegerValue(1448));
  download.Install(from).Start(MilliSeconds(kStartMillis));
}

void StartMessages(Ptr<Node> from, Ipv4Address to, int periodMicros) {
  OnOffHelper messages("ns3::TcpSocketFactory", InetSocketAddress(to, kMessagePort));
  messages.SetConstantRate(DataRate(8e6 * kMessageBytes / periodMicros), kMessageBytes);
  messages.Install(from).Start(MilliSeconds(kStartMillis));
}

void RunFor(int millis) {
  Simulator::Stop(MilliSeconds(millis));
  Simulator::Run();
}

}  // namespace

int main(int count, char** arguments) {
  constexpr int kFirstMcs = 7;
  if (count <= kFirstMcs) {
    std::cerr << "Usage: downloads WIDTH_MHZ shared|per-station MESSAGE_US WARM_UP_MS MEASURED_MS"
                 " SEED MCS...\n";
    return 2;
  }
  const int width = std::stoi(arguments[1]);
  const bool perStation = std::string(arguments[2]) == "per-station";
  const int messageMicros = std::stoi(arguments[3]);
  const int warmUpMillis = std::stoi(arguments[4]);
  const int measuredMillis = std::stoi(arguments[5]);
  RngSeedManager::SetRun(std::stoull(arguments[6]));
  const int stations = count - kFirstMcs;

  SetDefaults();
  NodeContainer nodes;
  nodes.Create(1 + stations);
  NetDeviceContainer radios = InstallRadios(nodes, width, perStation);
  InternetStackHelper().Install(nodes);
  Ipv4InterfaceContainer addresses = Ipv4AddressHelper("192.0.2.0", "255.255.255.0").Assign(radios);
  TrafficControlHelper().Uninstall(radios);

  Listen(nodes.Get(0), kMessagePort);
  std::vector<WifiMode> modes;
  std::vector<Ptr<PacketSink>> sinks;
  for (int node = 1; node <= stations; node++) {
    modes.push_back(VhtPhy::GetVhtMcs(std::stoi(arguments[kFirstMcs + node - 1])));
    stationModes[Mac48Address::ConvertFrom(radios.Get(node)->GetAddress())] = modes.back();
    sinks.push_back(Listen(nodes.Get(node), kDownloadPort));
    StartDownload(nodes.Get(0), addresses.GetAddress(node));
    if (messageMicros > 0) StartMessages(nodes.Get(node), addresses.GetAddress(0), messageMicros);
  }

  RunFor(kStartMillis);
  const auto began = std::chrono::steady_clock::now();
  RunFor(warmUpMillis);
  std::vector<uint64_t> early;
  for (const Ptr<PacketSink>& sink : sinks) early.push_back(sink->GetTotalRx());
  RunFor(measuredMillis);
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - began;

  for (int station = 0; station < stations; station++) {
    std::cout << "station " << modes[station].GetDataRate(width, kGuard, 1) << ' '
              << (sinks[station]->GetTotalRx() - early[station]) * 8000 / measuredMillis << '\n';
  }
  std::cout << "wall " << wall.count() << '\n';
  Simulator::Destroy();
}
