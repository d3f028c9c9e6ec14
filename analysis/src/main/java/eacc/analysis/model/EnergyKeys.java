package eacc.analysis.model;

import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.SHORTHAND;

import eacc.analysis.model.Key.Form;
import eacc.runner.trial.PowerModel;

/** Declares the components of {@code EnergyRule} and {@code PowerModel}, which the runner holds. */
public interface EnergyKeys {
  @Key(
      name = "threshold",
      doc = "No credits below this level; 40% by default.",
      form = Form.PERCENT,
      is = {OR_NONE, SHORTHAND})
  double thresholdPercent();

  @Key(name = "cap", doc = "The most that it may release or relay.", form = Form.RATE, is = OR_NONE)
  double capBitsPerSecond();

  @Key(name = "reserve", doc = "The charge that a budget leaves.", form = Form.PERCENT)
  double reservePercent();

  @Key(
      name = "horizon",
      doc = "How long the charge above the reserve must last.",
      form = Form.SECONDS,
      range = {1, 7 * 24 * 3600},
      is = OR_NONE)
  double horizonSeconds();

  @Key(name = "capacity", doc = "Of the battery.", form = Form.JOULES)
  double capacityJoules();

  @Key(name = "idle", doc = "Always drawn.", form = Form.WATTS)
  double idleWatts();

  @Key(name = "processor", doc = "Drawn on top while processing.", form = Form.WATTS)
  double processorWatts();

  @Key(
      name = "radio",
      doc = "For each bit sent or received, on top of the radios' power.",
      form = Form.JOULES_PER_BIT)
  double radioJoulesPerBit();

  @Key(doc = "Its Wi-Fi radio.")
  PowerModel.Radio wifi();

  @Key(doc = "Its cellular radio.")
  PowerModel.Radio cellular();

  @Key(name = "active", doc = "Drawn on top during a transfer and its tail.", form = Form.WATTS)
  double activeWatts();

  @Key(
      name = "tail",
      doc = "How long it stays active after a transfer.",
      form = Form.SECONDS,
      range = {0, 600})
  double tailSeconds();
}
