(** * Computing the sign of a polynomial, in either order *)

From Coq Require Import List ZArith QArith Qreals Reals Lia Lra.
From ImpreciseFlow Require Import Specification Orders CrispModel PiBounds.
Import ListNotations.
Local Open Scope Q_scope.

(** Addition that keeps a long sum's denominator short without a gcd, which is slow to compute here. *)
Definition plus (a so_far : Q) : Q :=
  if Z.eqb (Qnum a) 0 then so_far else
  let (quotient, remainder) := Z.div_eucl (Zpos (Qden so_far)) (Zpos (Qden a)) in
  if Z.eqb remainder 0 then (Qnum a * quotient + Qnum so_far) # Qden so_far else a + so_far.

Definition times (x : Q) (p : polynomial Q) : polynomial Q := map (fun t => Term (x * factor t) (degree t)) p.

Fixpoint insert_term (t : term Q) (p : polynomial Q) : polynomial Q :=
  match p with
  | [] => [t]
  | first :: rest =>
      match Nat.compare (degree t) (degree first) with
      | Gt => t :: p
      | Eq => Term (plus (factor t) (factor first)) (degree first) :: rest
      | Lt => first :: insert_term t rest
      end
  end.

(** One term for each degree, the highest first. *)
Definition collect (p : polynomial Q) : polynomial Q := fold_right insert_term [] p.

Fixpoint leading_factor (p : polynomial Q) : Q :=
  match p with
  | [] => 0
  | t :: rest => if Qeq_bool (factor t) 0 then leading_factor rest else factor t
  end.

Fixpoint least_value (powers : list (Z * Z)) (p : polynomial Q) : option Q :=
  match p with
  | [] => Some 0
  | t :: rest =>
      if Qeq_bool (factor t) 0 then least_value powers rest else
      match nth_error powers (degree t), least_value powers rest with
      | Some (low, high), Some so_far => Some (plus (factor t * inject_Z (if Qle_bool 0 (factor t) then low else high)) so_far)
      | _, _ => None
      end
  end.

(** A number whose sign is no greater than the polynomial's. *)
Definition sign_witness (o : order) (powers : list (Z * Z)) (p : polynomial Q) : Q :=
  match o with
  | Lex => leading_factor (collect p)
  | Real => match least_value powers (collect p) with Some least => least | None => -1 end
  end.

Definition is_at_least_zero o powers p : bool := Qle_bool 0 (sign_witness o powers p).
Definition is_above_zero o powers p : bool := negb (Qle_bool (sign_witness o powers p) 0).
Definition is_zero (p : polynomial Q) : bool := forallb (fun t => Qeq_bool (factor t) 0) (collect p).

Lemma Q2R_of_plus a b : Q2R (plus a b) = (a + b)%R.
Proof.
  rewrite <- Q2R_plus. apply Qeq_eqR. unfold plus.
  pose proof (Z_div_mod (Zpos (Qden b)) (Zpos (Qden a)) eq_refl) as division.
  destruct (Z.div_eucl _ _) as [quotient remainder], division as [division _].
  destruct (Z.eqb_spec (Qnum a) 0) as [zero|_], (Z.eqb_spec remainder 0) as [->|_]; try reflexivity;
    unfold Qeq, Qplus; cbn [Qnum Qden]; rewrite Pos2Z.inj_mul, ?zero, division; ring.
Qed.

Local Open Scope R_scope.

Lemma measure_of_cons w t p : measure_of w (t :: p) = factor t * w (degree t) + measure_of w p.
Proof. reflexivity. Qed.

Lemma measure_of_app w p q : measure_of w (p ++ q) = measure_of w p + measure_of w q.
Proof. apply sum_app. Qed.

Lemma measure_of_times w x p : measure_of w (times x p) = x * measure_of w p.
Proof. induction p as [|t p IH]; simpl; [|rewrite IH, Q2R_mult]; lra. Qed.

Lemma Q2R_minus_one : Q2R (-1) = -1.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma measure_of_collect w p : measure_of w (collect p) = measure_of w p.
Proof.
  induction p as [|t p IH]; trivial. simpl. rewrite <- IH. clear IH.
  induction (collect p) as [|first rest IH]; trivial. simpl.
  destruct (Nat.compare_spec (degree t) (degree first)) as [->| |]; simpl; rewrite ?Q2R_of_plus, ?IH; lra.
Qed.

Fixpoint descends_from (top : nat) (p : polynomial Q) : Prop :=
  match p with
  | [] => True
  | t :: rest => (degree t < top)%nat /\ descends_from (degree t) rest
  end.

Lemma collect_descends p : exists top, descends_from top (collect p).
Proof.
  assert (insert : forall t q top, (degree t < top)%nat -> descends_from top q -> descends_from top (insert_term t q)).
  { intros t q. induction q as [|first rest IH]; simpl; intros top ? sorted; [easy|].
    destruct (Nat.compare_spec (degree t) (degree first)); simpl; intuition. }
  induction p as [|t p [top sorted]]; [now exists 0%nat|]. exists (S (degree t) + top)%nat.
  apply (insert t (collect p)); [lia|]. destruct (collect p); simpl in *; intuition lia.
Qed.

Lemma coefficient_cons (t : term Q) p d :
  coefficient (scale Crisp 1 (t :: p)) d = (if degree t =? d then Q2R (factor t) else 0) + coefficient (scale Crisp 1 p) d.
Proof. simpl. now rewrite Rmult_1_l. Qed.

Lemma nothing_above p : forall top d, descends_from top p -> (top <= d)%nat -> coefficient (scale Crisp 1 p) d = 0.
Proof.
  induction p as [|t p IH]; trivial. intros top d [? sorted] ?. rewrite coefficient_cons, (IH _ _ sorted) by lia.
  destruct (Nat.eqb_spec (degree t) d); [lia|lra].
Qed.

(** What a witness says of a polynomial. *)
Definition vouches (o : order) (witness : R) (p : polynomial Q) : Prop :=
  (0 <= witness -> at_most o [] (scale Crisp 1 p)) /\ (0 < witness -> less o [] (scale Crisp 1 p)).

Lemma vouches_same o witness p q : (forall w, measure_of w p = measure_of w q) -> vouches o witness p -> vouches o witness q.
Proof.
  intros same [weakly strictly]. split; intros sign.
  - apply (at_most_same _ _ _ _ _ (weakly sign)). intros w. now rewrite !measure_scale, same.
  - apply (less_same _ _ _ _ _ (strictly sign)). intros w. now rewrite !measure_scale, same.
Qed.

Lemma leading_factor_vouches p : forall top, descends_from top p -> vouches Lex (leading_factor p) p.
Proof.
  induction p as [|t p IH]; intros top sorted; cbn [leading_factor].
  - rewrite Q2R_zero. split; intros; [apply at_most_refl|lra].
  - destruct sorted as [_ sorted], (Qeq_spec (factor t) 0) as [zero|nonzero]; rewrite Q2R_zero in *.
    + refine (vouches_same _ _ _ _ _ (IH _ sorted)). intros w. rewrite measure_of_cons, zero. lra.
    + assert (strictly : 0 < factor t -> less Lex [] (scale Crisp 1 (t :: p))).
      { intros sign. apply (leading_difference (degree t)); [intros e ?|]; rewrite coefficient_cons, (nothing_above _ _ _ sorted) by lia.
        - destruct (Nat.eqb_spec (degree t) e); [lia|simpl; lra].
        - rewrite Nat.eqb_refl. simpl. lra. }
      split; intros sign; apply strictly; lra.
Qed.

Lemma least_value_vouches hint p least : least_value (power_bounds hint) p = Some least -> vouches Real least p.
Proof.
  destruct (power_bounds_enclose hint) as [unit [positive enclosed]]. revert enclosed. generalize (power_bounds hint).
  intros powers enclosed found. assert (below : least <= measure_of (pow PI) p * unit).
  { revert least found. induction p as [|t p IH]; cbn [least_value]; intros least found.
    - injection found as <-. rewrite Q2R_zero. simpl. lra.
    - destruct (Qeq_spec (factor t) 0) as [zero|_]; [rewrite measure_of_cons, zero, Q2R_zero; specialize (IH _ found); lra|].
      specialize (enclosed (degree t)).
      destruct (nth_error powers _) as [[low high]|], (least_value powers p) as [so_far|]; try discriminate.
      injection found as <-. specialize (IH _ eq_refl). destruct (enclosed _ eq_refl) as [[_ from] to]. simpl in from, to.
      rewrite Q2R_of_plus, Q2R_mult, measure_of_cons.
      assert (whole : forall n, Q2R (inject_Z n) = IZR n) by (intros; unfold Q2R; simpl; lra).
      destruct (Qle_spec 0 (factor t)) as [sign|sign]; rewrite Q2R_zero in sign; rewrite whole; nra. }
  unfold vouches, less, at_most. change value with (measure (pow PI)) in *. rewrite measure_scale, measure_nil. repeat split; nra.
Qed.

Lemma sign_witness_vouches o hint p : vouches o (sign_witness o (power_bounds hint) p) p.
Proof.
  apply (vouches_same _ _ (collect p)); [intros w; apply measure_of_collect|]. destruct o; unfold sign_witness.
  - destruct (collect_descends p) as [top sorted]. exact (leading_factor_vouches _ _ sorted).
  - destruct (least_value _ _) eqn:found; [exact (least_value_vouches _ _ _ found)|]. rewrite Q2R_minus_one. split; intros; lra.
Qed.

Theorem is_at_least_zero_sound o hint p : is_at_least_zero o (power_bounds hint) p = true -> at_most o [] (scale Crisp 1 p).
Proof.
  unfold is_at_least_zero. destruct (Qle_spec 0 (sign_witness o (power_bounds hint) p)) as [sign|]; [intros _|discriminate].
  rewrite Q2R_zero in sign. exact (proj1 (sign_witness_vouches o hint p) sign).
Qed.

Theorem is_above_zero_sound o hint p : is_above_zero o (power_bounds hint) p = true -> less o [] (scale Crisp 1 p).
Proof.
  unfold is_above_zero. destruct (Qle_spec (sign_witness o (power_bounds hint) p) 0) as [|sign]; [discriminate|intros _].
  rewrite Q2R_zero in sign. apply (proj2 (sign_witness_vouches o hint p)). lra.
Qed.

Theorem is_zero_sound p w : is_zero p = true -> measure_of w p = 0.
Proof.
  unfold is_zero. rewrite forallb_forall, <- measure_of_collect. intros zero. apply sum_zero. intros t listed.
  specialize (zero t listed). destruct (Qeq_spec (factor t) 0) as [->|]; [rewrite Q2R_zero; lra|discriminate].
Qed.
