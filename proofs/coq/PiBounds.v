(** * Integer bounds on the powers of pi

    They come from pi/4 = 2 arctan(1/3) + arctan(1/7), whose partial sums lie on alternate sides of it. *)

From Coq Require Import List ZArith Reals Machin Lia Lra.
Import ListNotations.
Local Open Scope Z_scope.

(** In units of 1/one: the sum of n terms, each rounded down, and the next odd powers of 1/3 and 1/7. *)
Fixpoint partial_sum (one : Z) (n : nat) : Z * Z * Z :=
  match n with
  | O => (0, one / 3, one / 7)
  | S n =>
      let '(so_far, third, seventh) := partial_sum one n in
      let odd := Z.of_nat (2 * n + 1) in
      (so_far + (-1) ^ Z.of_nat n * (2 * (third / odd) + seventh / odd), third / 9, seventh / 49)
  end.

Definition pi_bounds (one : Z) (pairs : nat) : Z * Z :=
  let '(under, _, _) := partial_sum one (S (S (2 * pairs))) in
  let '(over, _, _) := partial_sum one (S (2 * pairs)) in
  let rounding := 3 * Z.of_nat (S (S (2 * pairs))) in
  (Z.max 0 (4 * (under - rounding)), 4 * (over + rounding)).

Definition outward_product (bits : Z) (a b : Z * Z) : Z * Z :=
  (Z.shiftr (fst a * fst b) bits, Z.shiftr (snd a * snd b) bits + 1).

Fixpoint further_powers (bits : Z) (pi power : Z * Z) (count : nat) : list (Z * Z) :=
  power :: match count with O => [] | S count => further_powers bits pi (outward_product bits pi power) count end.

(** A certificate's hint. Too little of either can only make a check fail.
    The series gets this many pairs of terms after its first, and each pair is good for six bits. *)
Record precision := Precision { pairs_of_terms : nat; highest_degree : nat }.

(** Bounds on 1, pi, pi^2 and so on, all in one unit. *)
Definition power_bounds (hint : precision) : list (Z * Z) :=
  let bits := 7 * Z.of_nat (pairs_of_terms hint) + 16 in
  further_powers bits (pi_bounds (2 ^ bits) (pairs_of_terms hint)) (2 ^ bits, 2 ^ bits) (highest_degree hint).

Local Open Scope R_scope.

Definition encloses (bounds : Z * Z) (x : R) : Prop := 0 <= IZR (fst bounds) <= x /\ x <= IZR (snd bounds).

Lemma quotient_bounds a d : (0 < d)%Z -> IZR (a / d) <= IZR a / IZR d <= IZR (a / d) + 1.
Proof.
  intros positive. pose proof (Z.mul_div_le a d positive) as below. pose proof (Z.mul_succ_div_gt a d positive) as above.
  apply IZR_le in below. apply IZR_lt in above, positive. rewrite mult_IZR in *. rewrite succ_IZR in above.
  assert (IZR a / IZR d * IZR d = IZR a) by (field; lra). split; nra.
Qed.

Lemma arctan_term_bounds one base n : (0 < base)%Z ->
  let rounded := IZR (one / base ^ Z.of_nat (2 * n + 1) / Z.of_nat (2 * n + 1)) in
  rounded <= IZR one * Ratan_seq (/ IZR base) n <= rounded + 1.
Proof.
  intros positive. unfold Ratan_seq. assert (odd : (0 < 2 * n + 1)%nat) by lia. revert odd. generalize (2 * n + 1)%nat.
  intros k odd. assert (0 < base ^ Z.of_nat k)%Z by (apply Z.pow_pos_nonneg; lia).
  cbv zeta. rewrite Z.div_div by lia.
  replace (IZR one * ((/ IZR base) ^ k / INR k)) with (IZR one / IZR (base ^ Z.of_nat k * Z.of_nat k)).
  - apply quotient_bounds. lia.
  - rewrite mult_IZR, <- pow_IZR, <- INR_IZR_INZ, pow_inv. field.
    split; [apply pow_nonzero, not_0_IZR|apply not_0_INR]; lia.
Qed.

Definition exact_sum (n : nat) : R := match n with O => 0 | S n => sum_f_R0 (tg_alt PI_2_3_7_tg) n end.

Lemma partial_sum_bounds one n : exists so_far,
  partial_sum one n = (so_far, one / 3 ^ Z.of_nat (2 * n + 1), one / 7 ^ Z.of_nat (2 * n + 1))%Z /\
  - 3 * INR n <= IZR so_far - IZR one * exact_sum n <= 3 * INR n.
Proof.
  induction n as [|n [so_far [state near]]]; [exists 0%Z; split; [reflexivity|simpl; lra]|].
  eexists. split.
  - cbn [partial_sum]. rewrite state. replace (Z.of_nat (2 * S n + 1)) with (Z.of_nat (2 * n + 1) + 2)%Z by lia.
    rewrite !Z.pow_add_r, <- !Z.div_div by (try apply Z.pow_nonzero; lia). reflexivity.
  - replace (exact_sum (S n)) with (exact_sum n + tg_alt PI_2_3_7_tg n) by (destruct n; simpl; lra).
    pose proof (arctan_term_bounds one 3 n eq_refl) as third. pose proof (arctan_term_bounds one 7 n eq_refl) as seventh.
    cbv zeta in *. rewrite S_INR, plus_IZR, mult_IZR, plus_IZR, mult_IZR, <- pow_IZR. unfold tg_alt, PI_2_3_7_tg.
    destruct (Nat.Even_or_Odd n) as [[half even]|[half odd]].
    + replace ((-1) ^ n) with 1 by (now rewrite even, pow_1_even). lra.
    + replace ((-1) ^ n) with (-1) by (now rewrite odd, Nat.add_1_r, pow_1_odd). lra.
Qed.

Lemma pi_bounds_enclose one pairs : 0 < IZR one -> encloses (pi_bounds one pairs) (PI * IZR one).
Proof.
  intros positive. unfold pi_bounds, encloses.
  destruct (partial_sum_bounds one (S (S (2 * pairs)))) as [under [-> near_under]].
  destruct (partial_sum_bounds one (S (2 * pairs))) as [over [-> near_over]].
  pose proof (PI_2_3_7_ineq pairs) as series. pose proof PI_RGT_0 as pi_positive.
  unfold exact_sum in *. cbn [fst snd]. split; [split; [apply IZR_le; lia|apply Z.max_case; [nra|]]|].
  - rewrite mult_IZR, minus_IZR, mult_IZR, <- INR_IZR_INZ. nra.
  - rewrite mult_IZR, plus_IZR, mult_IZR, <- INR_IZR_INZ, S_INR. nra.
Qed.

Lemma outward_product_encloses bits a b x y : (0 <= bits)%Z ->
  encloses a (x * IZR (2 ^ bits)) -> encloses b (y * IZR (2 ^ bits)) -> encloses (outward_product bits a b) (x * y * IZR (2 ^ bits)).
Proof.
  intros sign [a_low a_high] [b_low b_high]. unfold outward_product, encloses. cbn [fst snd].
  rewrite !Z.shiftr_div_pow2, plus_IZR by assumption.
  assert (positive : (0 < 2 ^ bits)%Z) by (apply Z.pow_pos_nonneg; lia). set (one := (2 ^ bits)%Z) in *.
  pose proof (quotient_bounds (fst a * fst b) one positive) as [low _].
  pose proof (quotient_bounds (snd a * snd b) one positive) as [_ high].
  rewrite mult_IZR in *. pose proof (IZR_lt _ _ positive) as real_positive.
  replace (x * y * IZR one) with (x * IZR one * (y * IZR one) / IZR one) by (field; lra).
  assert (divide : forall u v, u <= v -> u / IZR one <= v / IZR one).
  { intros u v. now apply Rmult_le_compat_r, Rlt_le, Rinv_0_lt_compat. }
  repeat split.
  - apply IZR_le, Z.div_pos; trivial. apply Z.mul_nonneg_nonneg; apply le_IZR; lra.
  - apply (Rle_trans _ _ _ low), divide, Rmult_le_compat; lra.
  - refine (Rle_trans _ _ _ _ high). apply divide, Rmult_le_compat; lra.
Qed.

Theorem power_bounds_enclose hint : exists unit, 0 < unit /\
  forall d bounds, nth_error (power_bounds hint) d = Some bounds -> encloses bounds (PI ^ d * unit).
Proof.
  unfold power_bounds. set (bits := (7 * _ + 16)%Z). assert (sign : (0 <= bits)%Z) by lia. clearbody bits.
  assert (positive : 0 < IZR (2 ^ bits)) by (apply IZR_lt, Z.pow_pos_nonneg; lia).
  exists (IZR (2 ^ bits)). split; trivial.
  assert (from : forall d count x power bounds, encloses power (x * IZR (2 ^ bits)) ->
    nth_error (further_powers bits (pi_bounds (2 ^ bits) (pairs_of_terms hint)) power count) d = Some bounds ->
    encloses bounds (PI ^ d * x * IZR (2 ^ bits))).
  { induction d as [|d IH]; intros count x power bounds start found.
    - destruct count; injection found as <-; now rewrite Rmult_1_l.
    - destruct count as [|count]; [now destruct d|]. replace (PI ^ S d * x) with (PI ^ d * (PI * x)) by (simpl; ring).
      refine (IH count _ _ _ _ found). apply outward_product_encloses; auto using pi_bounds_enclose. }
  intros d bounds found. rewrite <- (Rmult_1_r (PI ^ d)). refine (from _ _ _ _ _ _ found). unfold encloses. simpl. lra.
Qed.
