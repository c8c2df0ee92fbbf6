// Damages a sound graph in each way that the verifier knows, and reads what it says.
#include "polyrun/ir/verifier.hpp"

#include <gtest/gtest.h>

#include <utility>

namespace polyrun::ir {
namespace {

/// block0: branches on x   block1: sum = x + 1   block2: nothing   block3: prints a phi
class Diamond : public testing::Test {
 protected:
  Diamond() {
    while (graph.block_count() < 4) graph.add_block();
    x = graph.append(0, {Op::Parameter, Type::Int});
    graph.append(0, {Op::IfLessInt, {}, {x, graph.integer(0)}});
    sum = graph.append(1, {Op::AddInt, Type::Int, {x, graph.integer(1)}});
    graph.append(1, {Op::Jump});
    graph.append(2, {Op::Jump});
    phi = graph.append(3, {Op::Phi, Type::Int, {sum, x}});
    print = graph.append(3, {Op::PrintInt, {}, {phi}});
    graph.append(3, {Op::Halt});
    graph.add_edge(0, 1);
    graph.add_edge(0, 2);
    graph.add_edge(1, 3);
    graph.add_edge(2, 3);
  }

  std::string problem() const { return find_malformation(graph).value_or("none"); }

  bytecode::Program program;
  Graph graph{program};
  NodeId x;
  NodeId sum;
  NodeId phi;
  NodeId print;
};

TEST_F(Diamond, IsSound) {
  EXPECT_EQ(problem(), "none");
}

TEST_F(Diamond, EmptyBlock) {
  graph.blocks[2].nodes.clear();
  EXPECT_EQ(problem(), "block2 is empty");
}

TEST_F(Diamond, JumpToTheEntry) {
  graph.add_edge(2, entry_block);
  EXPECT_EQ(problem(), "block0 is the entry, and is jumped to");
}

TEST_F(Diamond, RemovedNodeThatWasNotSwept) {
  graph.remove(sum);
  EXPECT_EQ(problem(), "block1 has a stray node");
}

TEST_F(Diamond, NodeThatNamesAnotherBlock) {
  graph[sum].block = 2;
  EXPECT_EQ(problem(), "block1 has a stray node");
}

TEST_F(Diamond, MissingTerminator) {
  graph.blocks[1].nodes.pop_back();
  EXPECT_EQ(problem(), "block1 has no single terminator");
}

TEST_F(Diamond, SecondTerminator) {
  graph.append(3, {Op::Halt});
  EXPECT_EQ(problem(), "block3 has no single terminator");
}

TEST_F(Diamond, PhiAfterAnotherNode) {
  std::swap(graph.blocks[3].nodes[0], graph.blocks[3].nodes[1]);
  EXPECT_EQ(problem(), "block3 has a misplaced phi, or one with too few or too many inputs");
}

TEST_F(Diamond, PhiWithTooFewInputs) {
  graph[phi].inputs.pop_back();
  EXPECT_EQ(problem(), "block3 has a misplaced phi, or one with too few or too many inputs");
}

TEST_F(Diamond, BranchWithOneSuccessor) {
  graph.blocks[0].successors.pop_back();
  EXPECT_EQ(problem(), "block0 has other successors than its terminator needs");
}

TEST_F(Diamond, EdgeThatItsTargetLacks) {
  graph.blocks[1].predecessors.clear();
  EXPECT_EQ(problem(), "block0 has a one-sided or double edge");
}

TEST_F(Diamond, DoubleEdge) {
  graph.blocks[1].predecessors.push_back(0);
  EXPECT_EQ(problem(), "block0 has a one-sided or double edge");
}

TEST_F(Diamond, EdgeThatItsSourceLacks) {
  graph.blocks[2].predecessors.push_back(1);
  EXPECT_EQ(problem(), "block2 has a one-sided edge");
}

TEST_F(Diamond, BackwardBranch) {
  graph.rewrite(graph.terminator(2), Op::IfLessInt, {x, x});
  graph.add_edge(2, 1);
  EXPECT_EQ(problem(), "block2 branches backward");
}

TEST_F(Diamond, UnreachableBlock) {
  graph.append(graph.add_block(), {Op::Halt});
  EXPECT_EQ(problem(), "a block is unreachable");
}

TEST_F(Diamond, UseThatItsDefinitionDoesNotDominate) {
  graph[print].inputs = {sum};
  EXPECT_EQ(problem(), "block3 has a PrintInt that uses a value before its definition");
}

TEST_F(Diamond, NodeThatUsesItself) {
  graph.rewrite(sum, Op::SubInt, {sum, x});
  EXPECT_EQ(problem(), "block1 has a SubInt that uses a value before its definition");
}

TEST_F(Diamond, PhiInputFromTheOtherPath) {
  graph[phi].inputs = {x, sum};
  EXPECT_EQ(problem(), "block3 has a Phi that uses a value before its definition");
}

TEST_F(Diamond, FrameStateWithAnUndefinedValue) {
  graph[print].state = FrameState{0, {{0, sum}}};
  EXPECT_EQ(problem(), "block3 has a PrintInt that uses a value before its definition");
}

TEST_F(Diamond, InputOfTheWrongType) {
  graph[print].inputs = {graph.number(1)};
  EXPECT_EQ(problem(), "block3 has a PrintInt with wrong inputs");
}

TEST_F(Diamond, WrongNumberOfInputs) {
  graph[print].inputs = {};
  EXPECT_EQ(problem(), "block3 has a PrintInt with wrong inputs");
  graph[print].inputs = {x, x};
  EXPECT_EQ(problem(), "block3 has a PrintInt with wrong inputs");
}

TEST_F(Diamond, PhiInputOfTheWrongType) {
  graph[phi].inputs[1] = graph.null();
  EXPECT_EQ(problem(), "block3 has a Phi with wrong inputs");
}

}  // namespace
}  // namespace polyrun::ir
