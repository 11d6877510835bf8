(** * Feasible flows: the check is exact, and potentials add the same to the cost of each *)

From Coq Require Import List QArith Qreals Reals FMapPositive Lra.
From ImpreciseFlow Require Import Specification Orders CrispModel Signs Checker.
Import ListNotations.
Local Open Scope R_scope.

Lemma is_within_spec {C} (a : arc C) x : reflect (within a (Q2R x)) (is_within a x).
Proof.
  unfold within, is_within.
  destruct (Qle_spec (lower a) x), (capacity a) as [c|]; try destruct (Qle_spec x c); constructor; tauto.
Qed.

Lemma all_within {C} (all : list (arc C)) : forall x, all_pairs is_within all x = true <-> Forall2 within all (flow_of x).
Proof.
  induction all as [|a all IH]; intros [|t x]; simpl; try (split; [discriminate|inversion 1]); [now split|].
  destruct (is_within_spec a t); [rewrite IH|]; split; [now constructor|now inversion 1|discriminate|now inversion 1].
Qed.

Lemma look_up_credit u x table v : Q2R (look_up 0%Q (credit u x table) v) = at_node v u x + look_up 0%Q table v.
Proof.
  unfold credit, at_node. unfold look_up at 1. destruct (Pos.eqb_spec u v) as [->|other].
  - rewrite PositiveMap.gss. apply Q2R_of_plus.
  - rewrite PositiveMap.gso by auto. symmetry. apply Rplus_0_l.
Qed.

Lemma look_up_excesses P x v : Q2R (look_up 0%Q (excesses P x) v) = net_supply P v - net_outflow P (flow_of x) v.
Proof.
  unfold excesses, net_outflow. set (start := fold_right _ _ (supplies P)).
  assert (supplied : Q2R (look_up 0%Q start v) = net_supply P v - 0).
  { unfold start, net_supply. induction (supplies P) as [|s rest IH]; simpl; [|rewrite look_up_credit, IH; lra].
    unfold look_up. rewrite PositiveMap.gempty, Q2R_zero. lra. }
  revert x. induction (arcs P) as [|a all IH]; intros [|t x]; simpl; trivial.
  rewrite !look_up_credit, IH, Q2R_opp. unfold at_node. destruct (Pos.eqb (tail a) v); lra.
Qed.

Lemma all_zero (table : PositiveMap.t Q) :
  forallb (fun '(_, x) => Qeq_bool x 0) (PositiveMap.elements table) = true <-> forall v, Q2R (look_up 0%Q table v) = Q2R 0.
Proof.
  rewrite forallb_forall. unfold look_up. split.
  - intros zero v. destruct (PositiveMap.find v table) as [x|] eqn:found; trivial.
    apply (reflect_iff _ _ (Qeq_spec _ _)), (zero (v, x)), PositiveMap.elements_correct, found.
  - intros zero [v x] listed. specialize (zero v). rewrite (PositiveMap.elements_complete _ _ _ listed) in zero.
    now apply (reflect_iff _ _ (Qeq_spec _ _)).
Qed.

Theorem check_feasible_exact P x : check_feasible P x = true <-> feasible P (flow_of x).
Proof.
  unfold check_feasible, feasible. rewrite andb_true_iff, all_within, all_zero, Q2R_zero.
  split; intros [bounded balanced]; split; trivial; intros v; specialize (balanced v); rewrite look_up_excesses in *; lra.
Qed.

(** How far a flow falls in all, and how high the supplies stand, when each node is given a level. *)
Definition descent P (level : node -> R) (x : flow) : R := dot (fun a => level (tail a) - level (head a)) (arcs P) x.
Definition height P (level : node -> R) : R := sum (fun s => amount s * level (supplier s)) (supplies P).

Lemma descent_at_node P x v : descent P (fun u => at_node v u 1) x = net_outflow P x v.
Proof. apply sum_same. intros [a t]. unfold at_node. destruct (Pos.eqb (tail a) v), (Pos.eqb (head a) v); lra. Qed.

Lemma height_at_node P v : height P (fun u => at_node v u 1) = net_supply P v.
Proof. apply sum_same. intros s. unfold at_node. destruct (Pos.eqb (supplier s) v); lra. Qed.

(** Levels are brought to zero one node at a time. *)
Theorem descent_is_height P x level : feasible P x -> descent P level x = height P level.
Proof.
  intros [_ balanced].
  set (used := map supplier (supplies P) ++ map tail (arcs P) ++ map head (arcs P)).
  enough (general : forall raised level, (forall u, In u used -> ~ In u raised -> level u = 0) -> descent P level x = height P level)
    by now apply (general used).
  clear level. induction raised as [|v raised IH]; intros level zero.
  - unfold descent, dot, height, used in *. rewrite !sum_zero; trivial.
    + intros s listed. rewrite zero; auto using in_or_app, in_map. lra.
    + intros [a t] listed%in_combine_l. rewrite !zero; auto 6 using in_or_app, in_map. lra.
  - set (lowered := fun u => level u - level v * at_node v u 1).
    assert (fall : descent P level x = descent P lowered x + level v * descent P (fun u => at_node v u 1) x).
    { apply sum_linear. intros [a t]. unfold lowered. ring. }
    assert (stand : height P level = height P lowered + level v * height P (fun u => at_node v u 1)).
    { apply sum_linear. intros s. unfold lowered. ring. }
    rewrite fall, stand, descent_at_node, height_at_node, balanced, IH; trivial.
    intros u is_used unlisted. unfold lowered, at_node. destruct (Pos.eqb_spec u v) as [->|other]; [lra|].
    rewrite (zero u); [lra|trivial|]. intros [same|listed]; auto.
Qed.
