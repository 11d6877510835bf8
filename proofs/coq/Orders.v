(** * Both orders agree with addition and with positive scaling *)

From Coq Require Import List QArith Qreals Reals Lia Lra.
From ImpreciseFlow Require Import Specification.
Import ListNotations.
Local Open Scope R_scope.

Lemma sum_cons {A} (f : A -> R) item items : sum f (item :: items) = f item + sum f items.
Proof. reflexivity. Qed.

Lemma sum_app {A} (f : A -> R) first second : sum f (first ++ second) = sum f first + sum f second.
Proof. induction first as [|item first IH]; simpl; [|rewrite IH]; lra. Qed.

Lemma sum_map {A B} (f : B -> R) (g : A -> B) items : sum f (map g items) = sum (fun item => f (g item)) items.
Proof. induction items as [|item items IH]; simpl; congruence. Qed.

Lemma sum_linear {A} c (g h f : A -> R) items :
  (forall item, f item = g item + c * h item) -> sum f items = sum g items + c * sum h items.
Proof. intros same. induction items as [|item items IH]; simpl; [|rewrite IH, same]; lra. Qed.

Lemma sum_same {A} (f g : A -> R) items : (forall item, f item = g item) -> sum f items = sum g items.
Proof. intros same. induction items as [|item items IH]; simpl; congruence. Qed.

Lemma sum_zero {A} (f : A -> R) items : (forall item, In item items -> f item = 0) -> sum f items = 0.
Proof. induction items as [|item items IH]; simpl; intros zero; [|rewrite IH, zero by auto]; lra. Qed.

(** A polynomial with any numbers in place of the powers of pi. Its value and each coefficient are cases
    of this, so one equation between measures serves both orders. *)
Definition measure (powers : nat -> R) (p : polynomial R) : R := sum (fun t => factor t * powers (degree t)) p.

Lemma coefficient_measure p d : coefficient p d = measure (fun e => if e =? d then 1 else 0) p.
Proof. apply sum_same. intros t. destruct (degree t =? d); lra. Qed.

Lemma measure_nil w : measure w [] = 0.
Proof. reflexivity. Qed.

Lemma measure_app w p q : measure w (p ++ q) = measure w p + measure w q.
Proof. apply sum_app. Qed.

Lemma at_most_proportional k o p q p' q' :
  at_most o p q -> 0 <= k -> (forall w, measure w q' - measure w p' = k * (measure w q - measure w p)) -> at_most o p' q'.
Proof.
  intros below sign gaps. destruct o; unfold at_most in *.
  - assert (gap : forall e, coefficient q' e - coefficient p' e = k * (coefficient q e - coefficient p e)).
    { intros e. rewrite !coefficient_measure. apply gaps. }
    intros d above. pose proof (gap d) as here. destruct sign as [sign|<-]; [|lra].
    enough (coefficient p d <= coefficient q d) by nra.
    apply below. intros e higher. specialize (gap e). specialize (above e higher). nra.
  - change value with (measure (pow PI)) in *. specialize (gaps (pow PI)). nra.
Qed.

Lemma at_most_same o p q p' q' :
  at_most o p q -> (forall w, measure w q' - measure w p' = measure w q - measure w p) -> at_most o p' q'.
Proof. intros below gaps. apply (at_most_proportional 1 _ _ _ _ _ below); [|intros w; rewrite gaps]; lra. Qed.

Lemma less_same o p q p' q' :
  less o p q -> (forall w, measure w q' - measure w p' = measure w q - measure w p) -> less o p' q'.
Proof.
  intros [below strictly] gaps. split; [exact (at_most_same _ _ _ _ _ below gaps)|].
  intros above. apply strictly, (at_most_same _ _ _ _ _ above). intros w. specialize (gaps w). lra.
Qed.

Lemma at_most_refl o p : at_most o p p.
Proof. destruct o; simpl; intros; lra. Qed.

Lemma coefficients_end p q : exists top, forall d, (top <= d)%nat -> coefficient p d = coefficient q d.
Proof.
  assert (ends : forall r, exists top, forall d, (top <= d)%nat -> coefficient r d = 0).
  { induction r as [|t r [top zero]]; [now exists 0%nat|]. exists (S (degree t) + top)%nat. intros d high.
    unfold coefficient in *. rewrite sum_cons, zero by lia. destruct (Nat.eqb_spec (degree t) d); [lia|lra]. }
  destruct (ends p) as [m first], (ends q) as [n second].
  exists (m + n)%nat. intros d high. now rewrite first, second by lia.
Qed.

Lemma downward_induction (holds : nat -> Prop) top :
  (forall d, (top <= d)%nat -> holds d) -> (forall d, (forall e, (e > d)%nat -> holds e) -> holds d) -> forall d, holds d.
Proof.
  intros high step. induction top as [|top IH]; [intros d; apply high; lia|].
  apply IH. intros d ?. apply step. intros e ?. apply high. lia.
Qed.

Lemma at_most_app o p q p' q' : at_most o p q -> at_most o p' q' -> at_most o (p ++ p') (q ++ q').
Proof.
  destruct o; simpl; [|unfold value; rewrite !sum_app; lra].
  intros first second d above.
  assert (split_up : forall r r' e, coefficient (r ++ r') e = coefficient r e + coefficient r' e) by (intros; apply sum_app).
  assert (step : forall e, (e >= d)%nat -> (forall f, (f > e)%nat -> coefficient p f = coefficient q f) ->
                 coefficient p e <= coefficient q e /\ coefficient p' e <= coefficient q' e).
  { intros e ? same. split; [now apply first|]. apply second. intros f higher.
    specialize (same f higher). specialize (above f ltac:(lia)). rewrite !split_up in above. lra. }
  assert (same : forall e, (e > d)%nat -> coefficient p e = coefficient q e).
  { destruct (coefficients_end p q) as [top high]. intros e. pattern e. apply (downward_induction _ top); [auto|].
    clear e. intros e IH higher. destruct (step e); [lia|intros; apply IH; lia|].
    specialize (above e higher). rewrite !split_up in above. lra. }
  rewrite !split_up. destruct (step d); auto. lra.
Qed.

Lemma leading_difference d p q :
  (forall e, (e > d)%nat -> coefficient p e = coefficient q e) -> coefficient p d < coefficient q d -> less Lex p q.
Proof.
  intros same differs. split.
  - intros e above. destruct (lt_eq_lt_dec e d) as [[lower| ->]|higher]; [specialize (above d lower)| |specialize (same e higher)]; lra.
  - intros reverse. enough (coefficient q d <= coefficient p d) by lra. apply reverse. intros. symmetry. auto.
Qed.
