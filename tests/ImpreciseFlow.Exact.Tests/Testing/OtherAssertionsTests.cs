using ImpreciseFlow.Exact.Testing;

namespace ImpreciseFlow.Exact.Tests.Testing;

public class OtherAssertionsTests
{
    private const double Inf = double.PositiveInfinity;

    [Fact]
    public void An_assignment_is_judged_on_the_users_own_matrix()
    {
        int[][] costs =
        [
            [1, 5],
            [2, 9],
        ];
        FlowAssert.OptimalAssignment(costs, [1, 0]);
        FlowAssert.OptimalAssignment(costs, [0, 1], maximize: true);
        Assert.Equal(3, Rejected(() => FlowAssert.OptimalAssignment(costs, [0, 1])).Gap);
        Assert.Equal(3, Rejected(() => FlowAssert.OptimalAssignment(costs, [1, 0], maximize: true)).Gap);
        Rejected(() => FlowAssert.OptimalAssignment(costs, [0, 0]));
        Rejected(() => FlowAssert.OptimalAssignment(costs, [0, -1]));
        Rejected(() => FlowAssert.OptimalAssignment(costs, null));
    }

    [Fact]
    public void A_matrix_may_be_rectangular()
    {
        long[][] tall =
        [
            [4],
            [2],
            [7],
        ];
        FlowAssert.OptimalAssignment(tall, [-1, 0, -1]);
        FlowAssert.OptimalAssignment(tall, [-1, -1, 0], maximize: true);
        Rejected(() => FlowAssert.OptimalAssignment(tall, [0, -1, -1]));
        Rejected(() => FlowAssert.OptimalAssignment(tall, [-1, -1, -1]));
        Rejected(() => FlowAssert.OptimalAssignment(tall, [-1, 0, -1], maximize: true));
        long[][] wide =
        [
            [4, 2, 7],
        ];
        FlowAssert.OptimalAssignment(wide, [1]);
        Rejected(() => FlowAssert.OptimalAssignment(wide, [2]));
    }

    [Fact]
    public void Infinity_forbids_a_cell()
    {
        double[][] costs =
        [
            [Inf, 5],
            [2, 0],
        ];
        FlowAssert.OptimalAssignment(costs, [1, 0]);
        Rejected(() => FlowAssert.OptimalAssignment(costs, [0, 1]));
        FlowAssert.OptimalAssignment<double>(
            [
                [Inf, 5],
                [Inf, 0],
            ],
            null
        );
        FlowAssert.OptimalAssignment<double>(
            [
                [-Inf, 5],
                [2, 99],
            ],
            [1, 0],
            maximize: true
        );
        Assert.Throws<InputException>(() => FlowAssert.OptimalAssignment(costs, [1, 0], maximize: true));
    }

    [Fact]
    public void No_cell_is_rounded()
    {
        double[][] costs =
        [
            [0.1, 0.3],
            [0, 0.2],
        ];
        Rejected(() => FlowAssert.OptimalAssignment(costs, [0, 1]));
        FlowAssert.OptimalAssignment(costs, [0, 1], tolerance: 1e-12);
        FlowAssert.OptimalAssignment<decimal>(
            [
                [0.1m, 0.3m],
                [0, 0.2m],
            ],
            [0, 1]
        );
        Rejected(() =>
            FlowAssert.OptimalAssignment<double>(
                [
                    [double.Epsilon, 1e308],
                    [0, 1e308],
                ],
                [0, 1]
            )
        );
    }

    [Fact]
    public void What_is_no_matrix_or_does_not_fit_it_is_bad_input()
    {
        Assert.Throws<InputException>(() => FlowAssert.OptimalAssignment<int>([], []));
        Assert.Throws<InputException>(() =>
            FlowAssert.OptimalAssignment<int>(
                [
                    [1, 2],
                    [3],
                ],
                [0, 1]
            )
        );
        Assert.Throws<InputException>(() =>
            FlowAssert.OptimalAssignment<double>(
                [
                    [double.NaN],
                ],
                [0]
            )
        );
        Assert.Throws<InputException>(() =>
            FlowAssert.OptimalAssignment<int>(
                [
                    [1, 2],
                    [3, 4],
                ],
                [1, 2]
            )
        );
        Assert.Throws<InputException>(() =>
            FlowAssert.OptimalPlan<int, int, int>(
                [],
                [],
                [
                    [1],
                ],
                [
                    [1],
                ]
            )
        );
        Assert.Throws<InputException>(() =>
            FlowAssert.OptimalPlan<int, int, int>(
                [2],
                [1, 1],
                [
                    [1, 1],
                ],
                [
                    [1],
                    [1],
                ]
            )
        );
    }

    [Fact]
    public void A_plan_is_judged_on_the_users_own_matrix()
    {
        double[][] costs =
        [
            [1, 4, Inf],
            [2, 3, 1],
        ];
        void Plan(double[][] plan, double tolerance = 0) =>
            FlowAssert.OptimalPlan([2, 3], [2, 2, 1], costs, plan, tolerance);
        Plan([
            [2, 0, 0],
            [0, 2, 1],
        ]);
        Assert.Equal(
            2,
            Rejected(() =>
                Plan([
                    [1, 1, 0],
                    [1, 1, 1],
                ])
            ).Gap
        );
        Rejected(() =>
            Plan([
                [1, 0, 1],
                [1, 2, 0],
            ])
        );
        Rejected(() => Plan(null));
        Rejected(() =>
            Plan([
                [2, 0, 0],
                [0, 2, 1 + 1e-15],
            ])
        );
        Plan(
            [
                [2, 0, 0],
                [0, 2, 1 + 1e-15],
            ],
            tolerance: 1e-12
        );
        FlowAssert.OptimalPlan<int, double, int>(
            [1],
            [1],
            [
                [Inf],
            ],
            null
        );
    }

    [Fact]
    public void A_total_alone_must_be_the_optimum()
    {
        static void Total(double total, double tolerance = 0, int supply = 3) =>
            FlowAssert.OptimalTotal([0, 0], [1, 1], [2, 9], [1, 5], [supply, -supply], total, tolerance);
        Total(7);
        Rejected(() => Total(6));
        Rejected(() => Total(8, tolerance: 1e-9));
        Rejected(() => Total(7 + 1e-14));
        Total(7 + 1e-14, tolerance: 1e-12);
        Rejected(() => Total(47, supply: 12));
        Assert.Throws<InputException>(() => Total(double.NaN));
    }

    [Fact]
    public void Potentials_must_prove_the_optimum()
    {
        static void Prices(int[] flows, double[] potentials, double tolerance = 0) =>
            FlowAssert.OptimalPotentials([0, 0], [1, 1], [2, 9], [1, 5], [3, -3], flows, potentials, tolerance);
        Prices([2, 1], [0, 5]);
        Prices([2, 1], [7, 2]);
        Assert.Equal(Verdict.Refuted, Rejected(() => Prices([2, 1], [0, 4])).Verdict);
        Assert.Equal(Verdict.Suboptimal, Rejected(() => Prices([0, 3], [0, 5])).Verdict);
        Rejected(() => Prices([2, 1], [0, 5 + 1e-14]));
        Prices([2, 1], [0, 5 + 1e-14], tolerance: 1e-12);
        Assert.Throws<InputException>(() => Prices([2, 1], [0]));
    }

    [Fact]
    public void Unbounded_needs_an_endless_cycle_and_a_feasible_flow()
    {
        static void Loop(double capacity, int cost, double stranded) =>
            FlowAssert.Unbounded([0], [0], [capacity], [cost], [stranded, -stranded]);
        Loop(Inf, cost: -1, stranded: 0);
        Rejected(() => Loop(Inf, cost: 0, stranded: 0));
        Rejected(() => Loop(1e300, cost: -1, stranded: 0));
        Rejected(() => Loop(Inf, cost: -1, stranded: 1));
    }

    private static Judgement Rejected(Action assertion) => Assert.Throws<FlowAssertException>(assertion).Judgement;
}
