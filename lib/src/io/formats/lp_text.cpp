#include "io/formats/lp_text.hpp"

#include <cmath>

#include "model/text.hpp"

namespace ndcl::io {

LpSum& LpSum::add(double coefficient, std::string_view variable) {
  constexpr std::size_t terms_per_line = 4;  // Some readers stop at 255 characters.
  if (terms_ > 0 && terms_ % terms_per_line == 0) text_ += "\n  ";
  ++terms_;
  text_ += coefficient < 0 ? " - " : " + ";
  if (std::abs(coefficient) != 1) {
    append_number(text_, std::abs(coefficient));
    text_ += ' ';
  }
  text_ += variable;
  return *this;
}

void LpText::add_cost(double coefficient, std::string_view variable) {
  if (variable == one) {
    constant_ += coefficient;
  } else if (coefficient != 0) {
    objective_.add(coefficient, variable);
  }
}

void LpText::add_row(std::string_view name, const LpSum& sum, std::string_view relation, double limit) {
  rows_.append(" ").append(name).append(":").append(sum.empty() ? LpSum().add(0, one).text() : sum.text());
  append_number(rows_.append(" ").append(relation).append(" "), limit);
  rows_ += '\n';
}

void LpText::add_upper_bound(std::string_view variable, double limit) {
  append_number(bounds_.append(" ").append(variable).append(" <= "), limit);
  bounds_ += '\n';
}

void LpText::add_binary(std::string_view variable, double cost) {
  objective_.add(cost, variable);  // Even at no cost: a variable that appears nowhere is an error.
  binaries_.append(" ").append(variable).append("\n");
}

std::string LpText::finish(std::string_view comment) {
  objective_.add(constant_, one);
  add_row("constant", LpSum().add(1, one), "=", 1);
  std::string text(comment);
  text.append("Minimize\n cost:").append(objective_.text()).append("\nSubject To\n").append(rows_);
  if (!bounds_.empty()) text.append("Bounds\n").append(bounds_);
  if (!binaries_.empty()) text.append("Binaries\n").append(binaries_);
  text += "End\n";
  return text;
}

}  // namespace ndcl::io
