#include "io/report/map.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <cmath>
#include <set>

#include "io/report/legend.hpp"
#include "io/report/scene.hpp"
#include "support/shell_command.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const std::string markup = "</script><img src=x onerror=\"document.title='run'\"><!--";

/// Rows of customers, each row fed by a site at its start. The very last customer is left out.
struct Town {
  Instance instance{.name = markup};
  Solution solution{.status = Outcome::feasible, .cost = 0, .lower_bound = 1, .seconds = 2};

  explicit Town(std::size_t side) {
    for (std::size_t node = 0; node < side * side; ++node) {
      const std::size_t row = node / side;
      const std::size_t column = node % side;
      const auto downstream = static_cast<double>(side - column - (row + 1 == side ? 1 : 0));
      Node& added = instance.nodes.emplace_back(Node{.id = 'n' + std::to_string(node)});
      added.position = Point{100.0 * static_cast<double>(column), 100.0 * static_cast<double>(row)};
      if (column == 0) {
        added.site = Site{.capacity = 200, .open_cost = 1000};
        solution.sites.push_back({node, downstream - 1});
      } else {
        added.demand = 1;
        added.penalty = 5;
        if (downstream > 0) solution.arcs.push_back({instance.arcs.size(), downstream});
        instance.arcs.push_back({.from = node - 1, .to = node, .fixed_cost = 10});
      }
      if (row > 0) instance.arcs.push_back({.from = node - side, .to = node, .fixed_cost = 10});
    }
    instance.nodes[0].id = markup;
    instance.nodes[1].attributes = {{"<b>owner", markup}};
    solution.unserved = {{side * side - 1, 1}};
    solution.cost = static_cast<double>(1000 * side + 10 * solution.arcs.size() + 5);
    solution.history = {{0.5, 2 * *solution.cost, std::nullopt}, {1, solution.cost, 1}};
  }

  [[nodiscard]] Scene scene() const { return make_scene(instance, make_plan(instance, &solution)); }
};

double distance(const Scene& scene, std::size_t from, std::size_t to) {
  return std::hypot(scene.markers[from].at.x - scene.markers[to].at.x,
                    scene.markers[from].at.y - scene.markers[to].at.y);
}

TEST(Scene, ColoursByDistrictAndWidensByFlow) {
  const Town town(4);
  const Scene scene = town.scene();
  EXPECT_EQ(scene.markers[0].at.y, Scene::span) << "north is up";
  EXPECT_EQ(scene.markers[3].colour, scene.markers[0].colour);
  EXPECT_EQ(std::set({scene.markers[0].colour, scene.markers[4].colour, scene.markers[8].colour}).size(), 3U);
  EXPECT_EQ(scene.markers[15].symbol, Scene::Symbol::left_out);
  EXPECT_EQ(scene.strokes.front().colour, Scene::unused_colour);
  EXPECT_EQ(town.instance.arcs[scene.strokes.back().arc].from % 4, 0U) << "the widest arc leaves a site";
}

TEST(Scene, LaysOutANetworkWithoutPositions) {
  Town town(12);
  for (Node& node : town.instance.nodes) node.position.reset();
  town.instance.nodes.push_back({.id = "alone"});
  const Scene scene = town.scene();
  EXPECT_TRUE(scene.laid_out);
  for (const ArcFlow& used : town.solution.arcs) {
    const Arc& arc = town.instance.arcs[used.arc];
    EXPECT_THAT(distance(scene, arc.from, arc.to), AllOf(testing::Gt(5), testing::Lt(100)));
  }
  EXPECT_GT(distance(scene, 0, 143), 500);
}

TEST(Scene, PutsANodeWithoutAPositionBesideItsNeighbour) {
  Town town(12);
  town.instance.nodes[143].position.reset();
  const Scene scene = town.scene();
  EXPECT_FALSE(scene.laid_out);
  EXPECT_LT(std::min(distance(scene, 143, 142), distance(scene, 143, 131)), 50);
}

TEST(Legend, RoundsForTheEye) {
  EXPECT_EQ(readable(1234567.8), "1,234,568");
  EXPECT_EQ(readable(12.3456), "12.35");
  EXPECT_EQ(readable(0), "0");
}

TEST(Svg, DrawsDegenerateNetworksAndRunsWithoutADesign) {
  const Solution infeasible{.status = Outcome::infeasible, .cause = "a < b"};
  const Solution free_design{.status = Outcome::optimal, .cost = 0};
  for (const Instance& instance :
       {Instance{}, Instance{.nodes = {{.id = "one", .position = Point{}}}, .arcs = {{}}}}) {
    for (const auto render : {render_svg, render_html}) {
      EXPECT_THAT(render(instance, &infeasible), AllOf(HasSubstr("No design exists"), HasSubstr("a &lt; b")));
      EXPECT_THAT(render(instance, &free_design), AllOf(HasSubstr("Cost 0"), Not(HasSubstr("nan"))));
      EXPECT_THAT(render(instance, nullptr), Not(HasSubstr("nan")));
    }
  }
}

class Browser : public testing::Test {
 protected:
  void SetUp() override {
    if (test::ShellCommand(folder_.path(), "command -v chromium").finish().exit_code != 0)
      GTEST_SKIP() << "chromium is not installed";
  }

  /// The document after Chromium has run its scripts.
  std::string load(const std::string& name, const std::string& content) {
    folder_.write(name, content);
    const std::string command =
        std::string("timeout 200 chromium --headless --disable-gpu --disable-quic --no-first-run") +
        " --disable-background-networking --disable-component-update --disable-sync --disable-dev-shm-usage" +
        (geteuid() == 0 ? " --no-sandbox" : "") +
        " --user-data-dir=profile --window-size=1300,900 --dump-dom ";
    const test::CommandResult result = test::ShellCommand(folder_.path(), command + name).finish();
    EXPECT_EQ(result.exit_code, 0) << result.err;
    return result.out;
  }

  /// What a user's actions, given as a script that calls `say`, see on the page.
  std::string visit(const Town& town, const std::string& actions) {
    std::string page = render_html(town.instance, &town.solution);
    page.insert(page.rfind("</body>"), R"js(<script>
      const said = [], say = (...words) => said.push(words.join(' '));
      const pixel = ({x, y}) => ({clientX: (x - view.toScene(0, 0).x) * view.zoom, bubbles: true,
                                  clientY: (y - view.toScene(0, 0).y) * view.zoom});
      const point = (type, at) => surface.dispatchEvent(new PointerEvent(type, at));
      const details = () => [...tip.rows].map(row => row.innerText.replace('\t', '=')).join(';');
      const hover = place => (point('pointermove', pixel(place)), tip.hidden ? 'nothing' : details());
      const paint = place => '#' + [...view.canvas.getContext('2d')
          .getImageData(pixel(place).clientX, pixel(place).clientY, 1, 1).data.slice(0, 3)]
          .map(part => part.toString(16).padStart(2, '0')).join('');
      try {)js" + actions + R"js(} catch (error) { say(error); }
      document.documentElement.textContent = said.join('\n');
      </script>)js");
    return load("plan.html", page);
  }

 private:
  test::ScratchFolder folder_;
};

TEST_F(Browser, ThePageShowsThePlanAndAnswersThePointer) {
  const std::string seen = visit(Town(4), R"js(
      const [site, home] = view.markers;
      say('panel', document.querySelector('aside').innerText.replace(/\s+/g, ' '));
      say('curves', document.querySelectorAll('#history path').length);
      say('painted', paint(site) === site.colour, paint({x: 100, y: site.y}) === site.colour);
      say('home', hover(home));
      say('arc', hover({x: 150, y: site.y}));
      say('field', hover({x: 150, y: 850}));
      say('elements', document.querySelectorAll('img, b').length, 'requests', performance.getEntriesByType('resource').length);

      const start = pixel(home), zoom = view.zoom;
      const shift = () => Math.round(pixel(home).clientX - start.clientX);
      surface.dispatchEvent(new WheelEvent('wheel', {...start, deltaY: -200}));
      say('zoomed', view.zoom > 1.5 * zoom, Math.abs(shift()) < 2);
      document.querySelector('[data-key="0"]').click();
      point('pointerdown', start);
      point('pointermove', {...start, clientX: start.clientX + 40});
      point('pointerup', start);
      say('dragged', view.zoom === zoom, shift());
      document.querySelector('[data-node="4"]').click();
      say('chosen', details());)js");
  for (const char* expected :
       {"Cost 4,115", "Unserved: 1 at 1 customer", "Sites 4,000 Arcs 110 Flow 0 Penalties 5", "n12 2 of 200",
        "curves 2", "painted true true", "home id=n1;demand=1", "&lt;b&gt;owner=&lt;/script&gt;&lt;img",
        "flow=3", "field nothing", "elements 0 requests 0", "zoomed true true", "dragged true 40",
        "chosen id=n4"}) {
    EXPECT_THAT(seen, HasSubstr(expected));
  }
}

TEST_F(Browser, ColoursBySizeUntilAskedForTheSite) {
  Town town(4);
  town.instance.sizes = {{"thin", 9, 0}};
  for (ArcFlow& row : town.solution.arcs) row.size = 0;
  const Scene scene = town.scene();
  EXPECT_THAT(visit(town, R"js(
      const middle = {x: (view.markers[0].x + view.markers[1].x) / 2, y: view.markers[0].y};
      say('size', paint(middle));
      byId('by-size').click();
      draw();
      say('site', paint(middle));)js"),
              AllOf(HasSubstr("size " + std::string(scene.sizes.at(0).colour)),
                    HasSubstr("site " + std::string(scene.markers[0].colour))));
}

TEST_F(Browser, AnyOfTenThousandNodesCanBeInspected) {
  Town town(100);
  town.instance.nodes.back().demand = 2;
  EXPECT_THAT(visit(town, R"js(
      const last = view.markers[9999];
      view.show(last.x, last.y, 10);
      draw();
      say(hover(last), 'ring', paint({x: last.x + 0.6, y: last.y}));)js"),
              AllOf(HasSubstr("id=n9999"), HasSubstr("unserved=1"), HasSubstr("ring #d11a2a")));
}

TEST_F(Browser, ThePictureIsWellFormedWhateverTheText) {
  Town town(4);
  town.instance.nodes[4].id = "bell\a \xff &amp;";
  EXPECT_THAT(load("plan.svg", render_svg(town.instance, &town.solution)),
              AllOf(HasSubstr("Cost 4,115"), HasSubstr("bell\uFFFD \uFFFD &amp;amp;"), HasSubstr("<circle"),
                    Not(HasSubstr("parsererror")), Not(HasSubstr("<img"))));
}

}  // namespace
}  // namespace ndcl::io
