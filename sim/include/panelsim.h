/* libpanelsim: a laptop panel in simulation, driven through its connector.
 *
 * The library has no global state, never prints and never exits. One thread at a time may use a
 * handle; different handles are independent. Structures that the library hands out only ever grow
 * at their end. */
#ifndef PANELSIM_H
#define PANELSIM_H

#include "panelsim/base.h"
#include "panelsim/check.h"
#include "panelsim/diagnose.h"
#include "panelsim/dpcd.h"
#include "panelsim/driver.h"
#include "panelsim/edid.h"
#include "panelsim/format.h"
#include "panelsim/master.h"
#include "panelsim/optics.h"
#include "panelsim/panel.h"
#include "panelsim/raster.h"
#include "panelsim/report.h"
#include "panelsim/run.h"
#include "panelsim/sampler.h"
#include "panelsim/spec.h"
#include "panelsim/trace.h"
#include "panelsim/transmitter.h"

#endif
