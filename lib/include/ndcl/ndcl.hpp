#pragma once

// The whole plain interface. It leaves out ndcl/boost_graph.hpp, the only header that needs Boost.

#include "ndcl/bill.hpp"
#include "ndcl/check.hpp"
#include "ndcl/error.hpp"
#include "ndcl/generate.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"
#include "ndcl/solution.hpp"
#include "ndcl/solve.hpp"
#include "ndcl/table.hpp"
#include "ndcl/version.hpp"
