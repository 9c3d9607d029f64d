(* Section 6.2: p_i < 1/2 does not make Eτ linear in d. For p_i = i/(2n), the Ehrenfest urn, Eτ/n is
   a harmonic sum and has no bound. Sandwich.v has the bounds that do hold, and Uniform.v treats
   random weights.

   Plan. The crossing times of the urn obey the recursion that integration by parts gives for the
   integral of (1 + x)^a (1 - x)^b over [0, 1]. We take that recursion as the definition, so no
   calculus is needed. The n crossings run along half of the diagonal a + b = 2n - 1. Twice the sum
   of these integrals grows by one term of the harmonic sum as n grows by 1. Doubling n adds at
   least 1/4 to that sum.

   Key.
   integral a b     that integral
   diagonal m b     the sum of m integrals, from "integral (m - 1) b" to "integral 0 (b + m - 1)"
   odd_harmonic n   1 + 1/3 + ... + 1/(2n - 1)
   urn n            the n - 1 probabilities i/(2n) *)

From Coq Require Import List ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Chain.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * The integrals of (1 + x)^a (1 - x)^b over [0, 1], by their recursion alone *)

Fixpoint integral (a : nat) (b : R) : R :=
  match a with
  | O => 1 / (b + 1)
  | S k => (1 + (INR k + 1) * integral k (b + 1)) / (b + 1)
  end.

(* (1 + x) + (1 - x) = 2. *)
Lemma integral_split a : forall b, 0 <= b ->
  integral (S a) b + integral a (b + 1) = 2 * integral a b.
Proof.
  induction a as [| a IH]; intros b Hb; [cbn; field; lra |].
  specialize (IH (b + 1) ltac:(lra)).
  change (integral (S (S a)) b) with ((1 + (INR (S a) + 1) * integral (S a) (b + 1)) / (b + 1)).
  change (integral (S a) b) with ((1 + (INR a + 1) * integral a (b + 1)) / (b + 1)).
  replace (integral a (b + 1)) with ((integral (S a) (b + 1) + integral a (b + 1 + 1)) / 2) by lra.
  rewrite S_INR. cbn [integral]. field. lra.
Qed.

(* The sum of "integral k (m - 1 - k + b)" over k < m. *)
Fixpoint diagonal (m : nat) (b : R) : R :=
  match m with O => 0 | S k => integral k b + diagonal k (b + 1) end.

(* Summed along a diagonal, "integral_split" telescopes. *)
Lemma diagonal_split m : forall b, 0 <= b ->
  2 * diagonal m b = 2 * diagonal m (b + 1) + integral m b - 1 / (INR m + b + 1).
Proof.
  induction m as [| m IH]; intros b Hb; [cbn; field; lra |].
  specialize (IH (b + 1) ltac:(lra)). pose proof (integral_split m b Hb). cbn [diagonal].
  replace (INR (S m) + b) with (INR m + (b + 1)) by (rewrite S_INR; ring). lra.
Qed.

Definition odd_harmonic (n : Z) := sum 1 n (fun k => 1 / (2 * IZR k - 1)).

(* Twice the sum along half of a diagonal is the harmonic sum. *)
Lemma diagonal_harmonic n : 2 * diagonal n (INR n) = odd_harmonic (Z.of_nat n).
Proof.
  unfold odd_harmonic. induction n as [| n IH]; [cbn; ring |]. pose proof (pos_INR n) as Hn.
  rewrite sum_last, <- INR_IZR_INZ by lia. replace (Z.of_nat (S n) - 1)%Z with (Z.of_nat n) by lia.
  rewrite <- IH, S_INR, (diagonal_split n (INR n)), (diagonal_split n (INR n + 1)) by lra.
  replace (integral n (INR n)) with ((integral (S n) (INR n) + integral n (INR n + 1)) / 2)
    by (rewrite integral_split; lra).
  cbn [diagonal integral]. field. lra.
Qed.

(** * The urn *)

Definition urn (n : Z) := map (fun i => IZR i / (2 * IZR n)) (range 1 (n - 1)).

Section Urn.
  Variable n : Z.
  Hypothesis Hn : (1 <= n)%Z.

  Lemma len_urn : len (urn n) = (n - 1)%Z.
  Proof. apply len_tabulate. lia. Qed.

  Lemma urn_lower_half : lower_half (urn n).
  Proof.
    apply Forall_map, Forall_forall. intros i [Hlow%IZR_le Hhigh%IZR_le]%in_range.
    rewrite minus_IZR in Hhigh.
    assert (IZR i / (2 * IZR n) * (2 * IZR n) = IZR i) by (field; lra). split; nra.
  Qed.

  Lemma urn_probabilities : probabilities_or_0 (urn n).
  Proof. generalize urn_lower_half. apply Forall_impl. intros. lra. Qed.

  (* Each crossing time is 2n times an integral. *)
  Lemma urn_crossing k : (Z.of_nat k < n)%Z ->
    crossing (urn n) (Z.of_nat k) = 2 * IZR n * integral k (2 * IZR n - 1 - INR k).
  Proof.
    induction k as [| k IH]; intros Hk; pose proof (IZR_lt _ _ Hk) as Hless.
    - rewrite crossing_start. cbn in *. field. lra.
    - rewrite <- INR_IZR_INZ, S_INR in Hless. pose proof (pos_INR k).
      destruct (probability_at _ (Z.of_nat (S k)) urn_probabilities).
      apply (Rmult_eq_reg_l (1 - entry (urn n) (Z.of_nat (S k)))); [| lra].
      rewrite crossing_step by (apply urn_probabilities || lia).
      replace (Z.of_nat (S k) - 1)%Z with (Z.of_nat k) by lia. rewrite IH by lia.
      unfold urn. rewrite entry_tabulate, <- INR_IZR_INZ, S_INR by lia. cbn [integral].
      replace (2 * IZR n - 1 - (INR k + 1) + 1) with (2 * IZR n - 1 - INR k) by ring. field. lra.
  Qed.

  Lemma urn_crossings m : (Z.of_nat m <= n)%Z ->
    sum 0 (Z.of_nat m - 1) (crossing (urn n)) = 2 * IZR n * diagonal m (2 * IZR n - INR m).
  Proof.
    induction m as [| m IH]; intros Hm; [cbn; ring |].
    replace (Z.of_nat (S m) - 1)%Z with (Z.of_nat m) by lia.
    rewrite sum_last, IH, urn_crossing, S_INR by lia. cbn [diagonal].
    replace (2 * IZR n - (INR m + 1)) with (2 * IZR n - 1 - INR m) by ring.
    replace (2 * IZR n - 1 - INR m + 1) with (2 * IZR n - INR m) by ring. ring.
  Qed.

  (* Eτ is the sum of the n crossing times. *)
  Lemma urn_mean : mean (urn n) = IZR n * odd_harmonic n.
  Proof.
    generalize (urn_crossings (Z.to_nat n) ltac:(lia)) (diagonal_harmonic (Z.to_nat n)).
    rewrite INR_IZR_INZ, Z2Nat.id, sum_first, crossing_start by lia.
    replace (2 * IZR n - IZR n) with (IZR n) by ring. intros Hsum <-.
    rewrite mean_crossings by apply urn_probabilities. unfold crossings_from. rewrite len_urn.
    cbn [Z.add] in Hsum. lra.
  Qed.
End Urn.

(** * The harmonic sum has no bound *)

(* The n further terms are at least 1/(4n) each. *)
Lemma odd_harmonic_doubles n : (1 <= n)%Z -> odd_harmonic n + 1 / 4 <= odd_harmonic (2 * n).
Proof.
  intros Hn. pose proof (IZR_le _ _ Hn). unfold odd_harmonic.
  rewrite (sum_split n 1 (2 * n)) by lia.
  apply Rplus_le_compat_l, (Rle_trans _ (sum (n + 1) (2 * n) (fun _ => 1 / (4 * IZR n)))).
  - rewrite sum_const by lia. replace (2 * n + 1 - (n + 1))%Z with n by lia. right. field. lra.
  - apply sum_le. intros k [Hlow%IZR_le Hhigh%IZR_le]. rewrite plus_IZR, ?mult_IZR in *.
    apply Rmult_le_compat_l, Rinv_le_contravar; lra.
Qed.

Lemma odd_harmonic_unbounded c : exists n, (1 <= n)%Z /\ c < odd_harmonic n.
Proof.
  assert (Hgrows : forall k, exists n, (1 <= n)%Z /\ INR k / 4 <= odd_harmonic n).
  { induction k as [| k (n & Hn & IH)].
    - exists 1%Z. unfold odd_harmonic. rewrite sum_one. cbn. split; [lia | lra].
    - exists (2 * n)%Z. rewrite S_INR. pose proof (odd_harmonic_doubles n Hn). split; [lia | lra]. }
  destruct (archimed (4 * c)) as [Hup _], (Hgrows (Z.to_nat (up (4 * c)))) as (n & Hn & Hle).
  assert (IZR (up (4 * c)) <= INR (Z.to_nat (up (4 * c)))).
  { rewrite INR_IZR_INZ. apply IZR_le. lia. }
  exists n. split; [exact Hn | lra].
Qed.

Theorem superlinear_growth_holds : superlinear_growth.
Proof.
  split; [intros n Hn; exact (conj (urn_lower_half n) (urn_mean n Hn)) |].
  intros [c Hc]. destruct (odd_harmonic_unbounded c) as (n & Hn & Hlarge).
  specialize (Hc _ (urn_lower_half n)). rewrite urn_mean, len_urn, minus_IZR in Hc by exact Hn.
  apply IZR_le in Hn. nra.
Qed.
