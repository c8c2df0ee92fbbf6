#include "conformance/update.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "conformance/diff.hpp"
#include "conformance/messages.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/os.hpp"

namespace polyrun::tooling {
namespace {

/// The same for all names of one file, hard links included.
std::string file_identity(const std::string& path) {
  struct stat file {};
  if (::stat(path.c_str(), &file) != 0) return os::real_path(path);
  return fill("{}:{}", {std::to_string(file.st_dev), std::to_string(file.st_ino)});
}

class Updater {
 public:
  Updater(std::vector<CaseResult>& results, const TestPlan& plan) : results_(results), plan_(plan) {
    for (const CaseResult& result : results) {
      add_claims(result);
      for (const Observation& observation : result.observations) {
        if (observation.differs) changing_.insert(file_identity(observation.path));
      }
    }
  }

  /// Runs `test` if it uses a file that is to change.
  void consult(const TestCase& test) {
    const CaseFiles& files = test.files;
    for (const std::string& path : {files.output, files.errors, files.status}) {
      if (!path.empty() && changing_.contains(file_identity(path))) {
        return add_claims(consulted_.emplace_back(run_case(test, plan_)));
      }
    }
  }

  void update() {
    // Writing a file gives it a new identity, so every decision comes before the first write.
    std::vector<std::vector<Change>> changes;
    changes.reserve(results_.size());
    for (CaseResult& result : results_) changes.push_back(decide(result));
    for (std::size_t index = 0; index < results_.size(); ++index) {
      if (!results_[index].has_failed()) write(changes[index], results_[index]);
    }
  }

 private:
  /// What one case wants a file to hold.
  struct Claim {
    const TestCase* test;
    const Observation* observation;
  };

  struct Change {
    const Observation* observation;
    bool removes_file;
  };

  void add_claims(const CaseResult& result) {
    for (const Observation& observation : result.observations) {
      claims_[file_identity(observation.path)].push_back({result.test, &observation});
    }
  }

  bool agree(const Observation& one, const Observation& other) const {
    if (!plan_.ignore_trailing_space) return one.content == other.content;
    return without_trailing_space(one.content) == without_trailing_space(other.content);
  }

  /// Fails the case if another disputes one of its files that is to change.
  std::vector<Change> decide(CaseResult& result) const {
    std::vector<Change> changes;
    for (const Observation& mine : result.observations) {
      const std::string identity = file_identity(mine.path);
      if (!changing_.contains(identity)) continue;
      const std::vector<Claim>& claims = claims_.at(identity);
      const auto rival = std::find_if(claims.begin(), claims.end(), [&](const Claim& claim) {
        return !agree(mine, *claim.observation);
      });
      if (rival == claims.end()) {
        if (mine.differs) changes.push_back({&mine, can_be_left_out(mine, claims)});
      } else if (mine.subject != Observation::Subject::Errors || is_present(mine.path)) {
        // Where there is no file for standard error, the cases can do without one.
        result.fail(test_messages::disagreement(
            result.test->locale, {escaped(mine.path), result.test->title(), rival->test->title()}));
      }
    }
    return changes;
  }

  /// A status of 0 needs no file, but a link to that file needs it to stay.
  static bool can_be_left_out(const Observation& observation, const std::vector<Claim>& claims) {
    return observation.subject == Observation::Subject::Status && observation.content == "0\n" &&
           std::none_of(claims.begin(), claims.end(), [](const Claim& claim) {
             return os::link_target(claim.observation->path).has_value();
           });
  }

  static void write(const std::vector<Change>& changes, CaseResult& result) {
    try {
      for (const auto& [observation, removes_file] : changes) {
        if (removes_file) os::remove_file(observation->path);
        if (!removes_file || is_present(observation->path)) {
          write_file(observation->path, observation->content, {.locale = result.test->locale});
        }
        result.outcome = CaseResult::Outcome::Updated;
      }
    } catch (const Error& error) {
      result.fail(escaped(error.what()));
    }
  }

  std::vector<CaseResult>& results_;
  const TestPlan& plan_;
  /// Claims point into these, and a deque does not move what it holds.
  std::deque<CaseResult> consulted_;
  /// Both go by file_identity.
  std::map<std::string, std::vector<Claim>> claims_;
  std::set<std::string> changing_;
};

}  // namespace

void update_expectations(std::vector<CaseResult>& results, const std::vector<TestCase>& others,
                         const TestPlan& plan) {
  Updater updater(results, plan);
  for (const TestCase& test : others) updater.consult(test);
  updater.update();
}

}  // namespace polyrun::tooling
