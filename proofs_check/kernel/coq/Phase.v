(* The phase transition: the mean of Eτ over d independent draws from a finite law.

   Plan. The mean over draws is linear and monotone. As drawn, the first entry is independent of
   the windows behind it, so by induction on d a window of m entries has the mean μ^m. In the same
   way the barrier M has the mean λ^d, and the mean of the sandwich (Sandwich.v) bounds the sorted
   order and the pendulum.

   Key.
   powers mu d     μ + μ² + ... + μ^d, the mean of the windows that start at the first entry
   weighted mu d   Σ_m (d - m + 1) μ^m, the mean of all windows *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Chain Joins Sandwich.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Two sums of powers *)

Definition powers (mu : R) (d : nat) := sum 1 (Z.of_nat d) (fun m => mu ^ Z.to_nat m).
Definition weighted (mu : R) (d : nat) :=
  sum 1 (Z.of_nat d) (fun m => (INR d - IZR m + 1) * mu ^ Z.to_nat m).

Lemma powers_S mu d : powers mu (S d) = mu * (1 + powers mu d).
Proof.
  unfold powers. rewrite Nat2Z.inj_succ, <- Z.add_1_r, sum_first, sum_shift by lia.
  rewrite (sum_ext _ _ _ (fun m => mu * mu ^ Z.to_nat m)), sum_scale_l.
  - change (Z.to_nat 1) with 1%nat. ring.
  - intros m Hm. now replace (Z.to_nat (m + 1)) with (S (Z.to_nat m)) by lia.
Qed.

Lemma weighted_S mu d : weighted mu (S d) = powers mu (S d) + weighted mu d.
Proof.
  unfold weighted, powers. rewrite !(sum_last 1 (Z.of_nat (S d))), <- INR_IZR_INZ by lia.
  replace (Z.of_nat (S d) - 1)%Z with (Z.of_nat d) by lia.
  rewrite (sum_ext _ _ _ (fun m => mu ^ Z.to_nat m + (INR d - IZR m + 1) * mu ^ Z.to_nat m)).
  - rewrite sum_plus. ring.
  - intros m _. rewrite S_INR. ring.
Qed.

(* The number c is the sum of the geometric series μ + μ² + ... *)
Lemma weighted_linear mu c d : 0 <= mu -> 0 <= c -> mu * (1 + c) = c ->
  powers mu d <= c /\ weighted mu d <= INR d * c.
Proof.
  intros Hmu Hc Hseries. induction d as [| d [Hpowers Hweighted]]; [cbn; lra |].
  rewrite weighted_S, powers_S, S_INR. nra.
Qed.

(** * The mean over draws *)

Section Draws.
  Variable law : list R.
  Hypothesis Hsome : law <> [].
  Hypothesis Hlaw : probabilities_or_0 law.

  Lemma law_size_positive : 0 < IZR (len law).
  Proof.
    clear Hlaw. apply IZR_lt. destruct law as [| v rest]; [easy |]. unfold len. cbn [length]. lia.
  Qed.

  Lemma over_law_le f g : (forall v, 0 <= v < 1 -> f v <= g v) -> over_law law f <= over_law law g.
  Proof.
    intros H. apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat, law_size_positive |].
    apply sum_le. intros k _. now apply H, probability_at.
  Qed.

  Lemma over_law_ext f g : (forall v, f v = g v) -> over_law law f = over_law law g.
  Proof. intros H. unfold over_law. f_equal. apply sum_ext. auto. Qed.

  Lemma over_law_linear a b f g :
    over_law law (fun v => a * f v + b * g v) = a * over_law law f + b * over_law law g.
  Proof. unfold over_law, Rdiv. rewrite sum_plus, !sum_scale_l. ring. Qed.

  Lemma over_law_constant c : over_law law (fun _ => c) = c.
  Proof.
    pose proof (len_nonneg law). pose proof law_size_positive.
    unfold over_law. rewrite sum_const, Z.add_simpl_r by lia. field. lra.
  Qed.

  (* Only vectors of d probabilities are ever drawn. *)
  Lemma over_draws_le d : forall f g,
    (forall p, probabilities_or_0 p -> IZR (len p) = INR d -> f p <= g p) ->
    over_draws law d f <= over_draws law d g.
  Proof.
    induction d as [| d IH]; intros f g H; [now apply H; [constructor |] |].
    apply over_law_le. intros v Hv. apply IH. intros p Hp Hlen.
    apply H; [now constructor |]. now rewrite len_cons, plus_IZR, S_INR, Hlen.
  Qed.

  Lemma over_draws_ext d : forall f g, (forall p, f p = g p) ->
    over_draws law d f = over_draws law d g.
  Proof. intros f g H. apply Rle_antisym; apply over_draws_le; intros; rewrite H; lra. Qed.

  Lemma over_draws_linear a b d : forall f g,
    over_draws law d (fun p => a * f p + b * g p) = a * over_draws law d f + b * over_draws law d g.
  Proof.
    induction d as [| d IH]; intros f g; [reflexivity |]. cbn [over_draws].
    rewrite <- over_law_linear. apply over_law_ext. intros v. apply IH.
  Qed.

  Lemma over_draws_constant c d : over_draws law d (fun _ => c) = c.
  Proof.
    induction d as [| d IH]; [easy |]. cbn [over_draws]. now rewrite IH, over_law_constant.
  Qed.

  Lemma over_draws_affine a b d f :
    over_draws law d (fun p => a + b * f p) = a + b * over_draws law d f.
  Proof.
    rewrite (over_draws_ext d _ (fun p => a * 1 + b * f p)) by (intros; ring).
    rewrite over_draws_linear, over_draws_constant. ring.
  Qed.

  (* Independence: the first entry may be replaced by the mean of the factor that it gives. *)
  Lemma over_draws_first d f first g h : (forall v p, f (v :: p) = first v * g p + h p) ->
    over_draws law (S d) f = over_law law first * over_draws law d g + over_draws law d h.
  Proof.
    intros Hf. cbn [over_draws].
    rewrite (over_law_ext _ (fun v => over_draws law d g * first v + over_draws law d h * 1)).
    - rewrite over_law_linear, over_law_constant. ring.
    - intros v. rewrite (over_draws_ext d _ (fun p => first v * g p + 1 * h p)).
      + rewrite over_draws_linear. ring.
      + intros p. rewrite Hf. ring.
  Qed.

  (** * As drawn *)

  (* The means of the left windows and of all windows, by induction on d. *)
  Lemma mean_of_windows d :
    over_draws law d (fun p => 1 + left_windows (odds p)) = 1 + powers (mean_odds law) d /\
    over_draws law d (fun p => all_windows (odds p)) = weighted (mean_odds law) d.
  Proof.
    induction d as [| d [Hleft Hall]]; [now split |]. rewrite weighted_S, powers_S. split.
    - rewrite (over_draws_first d _ (fun v => v / (1 - v)) (fun p => 1 + left_windows (odds p))
        (fun _ => 1)), Hleft, over_draws_constant; [apply Rplus_comm |].
      intros v p. cbn [odds map]. rewrite left_windows_cons. apply Rplus_comm.
    - rewrite <- Hleft, <- Hall. apply over_draws_first. intros v p. apply all_windows_cons.
  Qed.

  (* The mean of Proposition 5. *)
  Lemma mean_as_drawn d : over_draws law d mean = INR d + 1 + 2 * weighted (mean_odds law) d.
  Proof.
    rewrite <- (proj2 (mean_of_windows d)), <- over_draws_affine.
    apply Rle_antisym; apply over_draws_le; intros p Hp <-; rewrite (proposition_5_holds p Hp); lra.
  Qed.

  Lemma drawn_is_linear d : mean_odds law < 1 ->
    over_draws law d mean <= (INR d + 1) * (1 + mean_odds law) / (1 - mean_odds law).
  Proof.
    rewrite mean_as_drawn. assert (Hmu : 0 <= mean_odds law).
    { rewrite <- (over_law_constant 0). apply over_law_le. intros. apply quotient_nonneg; lra. }
    set (mu := mean_odds law) in *. intros Hbelow. set (c := mu / (1 - mu)).
    assert (Hc : 0 <= c) by (apply quotient_nonneg; lra).
    destruct (weighted_linear mu c d Hmu Hc) as [_ Hweighted]; [unfold c; field; lra |].
    replace (_ / (1 - mu)) with ((INR d + 1) * (1 + 2 * c)) by (unfold c; field; lra). lra.
  Qed.

  (** * Arranged *)

  (* M is a product of d independent factors. *)
  Lemma mean_of_barrier d : over_draws law d barrier = growth_rate law ^ d.
  Proof.
    induction d as [| d IH]; [reflexivity |].
    rewrite (over_draws_first d _ (fun v => Rmax 1 (v / (1 - v))) barrier (fun _ => 0)).
    - rewrite IH, over_draws_constant. apply Rplus_0_r.
    - intros v p. now rewrite !barrier_above_one, Rplus_0_r.
  Qed.

  (* The sandwich holds for each draw, and so for the mean. *)
  Lemma mean_of_sandwich d :
    let as_sorted := over_draws law d (fun p => mean (sort_up p)) in
    let as_pendulum := over_draws law d (fun p => mean (pend p)) in
    growth_rate law ^ d <= as_sorted /\ as_sorted <= as_pendulum /\
    as_pendulum <= (INR d + 1) ^ 2 * growth_rate law ^ d.
  Proof.
    rewrite <- mean_of_barrier, <- (Rplus_0_l (_ ^ 2 * _)), <- over_draws_affine.
    repeat split; apply over_draws_le; intros p Hp%growth_sandwich_holds Hlen;
      rewrite Hlen in Hp; lra.
  Qed.
End Draws.

Theorem phase_transition_holds : phase_transition.
Proof.
  intros law d Hsome Hlaw. split; [now apply mean_as_drawn |].
  split; [now apply drawn_is_linear | now apply mean_of_sandwich].
Qed.

(** * An instance *)

Lemma over_two_values a b f : over_law [a; b] f = (f a + f b) / 2.
Proof. unfold over_law. f_equal. change (f a + (f b + 0) = f a + f b). ring. Qed.

(* Each of the eight draws from a < b is an order of one of four ascending vectors. *)
Lemma over_three_draws a b f : (forall p q, Permutation p q -> f p = f q) ->
  over_draws [a; b] 3 f = (f [a; a; a] + 3 * f [a; a; b] + 3 * f [a; b; b] + f [b; b; b]) / 8.
Proof.
  intros Hf. cbn [over_draws]. rewrite !over_two_values.
  rewrite (Hf [b; a; a] [a; b; a]), (Hf [a; b; a] [a; a; b]), (Hf [b; b; a] [b; a; b]),
    (Hf [b; a; b] [a; b; b]) by (apply perm_swap || apply perm_skip, perm_swap). field.
Qed.

Theorem phase_transition_instance_holds : phase_transition_instance.
Proof.
  assert (Hsort : forall a b c, a <= b <= c -> sort_up [a; b; c] = [a; b; c]).
  { intros a b c. now apply arranged_three. }
  assert (Hpend : forall a b c, a <= b <= c -> pend [a; b; c] = [a; c; b]).
  { intros a b c. now apply arranged_three. }
  split; [each_entry |]. repeat split.
  - unfold mean_odds. rewrite over_two_values. field.
  - unfold growth_rate. rewrite over_two_values, Rmax_left, Rmax_right by lra. field.
  - cbn [over_draws]. rewrite !over_two_values, !mean_of_three by each_entry. field.
  - rewrite over_three_draws by now intros p q ->%sort_up_rearranged.
    rewrite !Hsort by lra. rewrite !mean_of_three by each_entry. field.
  - rewrite over_three_draws by now intros p q ->%pend_rearranged.
    rewrite !Hpend by lra. rewrite !mean_of_three by each_entry. field.
Qed.
