// lindec for C++17: owning types and exceptions over lindec.h, whose comments hold here too.
//
// Number, Matrix, Polynomial and Report never change. Copies share one handle, and threads may share them.
#pragma once

// What a question takes and gives.
#include "lindec/context.hpp"
#include "lindec/read.hpp"
#include "lindec/values.hpp"

// The questions, one file for each family.
#include "lindec/algebra.hpp"
#include "lindec/certificate.hpp"
#include "lindec/factors.hpp"
#include "lindec/forms.hpp"
#include "lindec/orbit.hpp"
#include "lindec/parametric.hpp"
#include "lindec/reach.hpp"
#include "lindec/spectrum.hpp"
#include "lindec/stability.hpp"

namespace lindec {

inline const char *version() noexcept { return lindec_version(); }

} // namespace lindec
