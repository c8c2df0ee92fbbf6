// When native code is made, and in what kind of memory.
#include <gtest/gtest.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <array>
#include <fstream>
#include <future>
#include <optional>

#include "unit/vm/rig.hpp"
#include "unit/vm/snippet.hpp"

namespace polyrun::vm {
namespace {

TEST(Tiering, LeavesNoMemoryWritableAndExecutable) {
  Snippet snippet(JitMode::On);
  snippet.run({});
  std::ifstream maps("/proc/self/maps");
  ASSERT_TRUE(maps);
  for (std::string line; std::getline(maps, line);) {
    EXPECT_EQ(line.find(" rwx"), std::string::npos) << line;
  }
}

/// What was compiled while counting down from `passes`.
std::vector<std::string> compiled_in_loop(JitMode jit, std::int64_t passes) {
  Program program;
  Builder code("main");
  const Register counter = code.add_register(Type::Int);
  const Label again = code.new_label();
  code.emit(Op::LoadInt, counter, program.add_constant({passes}));
  code.bind(again);
  code.emit(Op::AddIntK, counter, counter, static_cast<std::uint32_t>(-1));
  code.jump(Op::IfGreaterIntK, again, counter, 0);
  code.emit(Op::Halt);
  program.functions.push_back(std::move(code).finish());
  Rig rig(jit);
  rig.load(std::move(program)).run();
  return rig.log;
}

TEST(Tiering, CompilesWhatEachModeAsksFor) {
  const std::vector<std::string> nothing;
  const std::vector<std::string> everything = {"compiled instructions 0 to 3 of `main`"};
  EXPECT_EQ(compiled_in_loop(JitMode::Off, 1'000'000), nothing);
  EXPECT_EQ(compiled_in_loop(JitMode::Auto, 1000), nothing);
  EXPECT_EQ(compiled_in_loop(JitMode::Auto, 1'000'000), POLYRUN_HAS_JIT ? everything : nothing);
  EXPECT_EQ(compiled_in_loop(JitMode::On, 1), POLYRUN_HAS_JIT ? everything : nothing);
}

/// Makes mprotect refuse PROT_EXEC in this thread, as a hardened system does.
bool forbid_executable_memory() {
  auto rules = std::to_array<sock_filter>({
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
      BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  });
  const sock_fprog filter = {static_cast<unsigned short>(rules.size()), rules.data()};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

TEST(Tiering, InterpretsWhereExecutableMemoryIsRefused) {
  const auto log = std::async(std::launch::async, [] {
                     return forbid_executable_memory()
                                ? std::optional(compiled_in_loop(JitMode::On, 1'000'000))
                                : std::nullopt;
                   }).get();
  if (!log) GTEST_SKIP() << "this system has no seccomp filters";
  EXPECT_EQ(*log, std::vector<std::string>());
}

}  // namespace
}  // namespace polyrun::vm
