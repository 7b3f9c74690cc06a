#pragma once

#include <string>
#include <string_view>

namespace ndcl::io {

/// A linear expression in the LP format.
class LpSum {
 public:
  LpSum& add(double coefficient, std::string_view variable);
  [[nodiscard]] bool empty() const { return text_.empty(); }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::size_t terms_ = 0;
};

/// A minimisation in the part of the CPLEX LP format that every solver reads. Variables are not negative.
class LpText {
 public:
  /// A variable fixed at 1. Solvers disagree on constant terms, and on empty sums.
  static constexpr std::string_view one = "one";

  void add_cost(double coefficient, std::string_view variable);
  void add_row(std::string_view name, const LpSum& sum, std::string_view relation, double limit);
  void add_upper_bound(std::string_view variable, double limit);
  void add_binary(std::string_view variable, double cost);

  /// Each line of `comment` must start with a backslash.
  [[nodiscard]] std::string finish(std::string_view comment);

 private:
  LpSum objective_;
  double constant_ = 0;
  std::string rows_;
  std::string bounds_;
  std::string binaries_;
};

}  // namespace ndcl::io
