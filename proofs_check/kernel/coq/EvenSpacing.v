(* Two values a < b that are "far_apart": only even spacing minimises the sum of all windows.

   Plan. We use induction on the length, for every weight 0 < mu <= 1 of the two ends.
   1. Ends. A best word with two or more large letters has one at each end, so its gaps describe it.
   2. Gaps. Up to a constant and a positive factor, the weighted sum of the word is the weighted sum
      of the values b a^r of its gaps r, with a new weight nu.
   3. Balance. The gaps of a best word differ by at most one.
   So the gaps take two values, which are again far enough apart, and form a shorter best word.

   Key.
   values a b w        the word w, with b for each large letter and a for each small one
   far_apart mu a b    the hypothesis of the induction
   best mu a b w       no word with the same letters has a smaller weighted sum
   gap_value a b r     b a^r, the product of a large letter and the gap after it
   gap_weight mu a b   nu
   cost u w            the sum of w with left weight 1 / (1 - a) + u, less u a / (1 - a) *)

From Coq Require Import List Permutation Reals Lia Lra.
From Pendulum Require Import Basics EndWeights Words.
Import ListNotations.
Local Open Scope R_scope.

Definition values (a b : R) := map (fun large : bool => if large then b else a).
Definition far_apart (mu a b : R) := 0 < mu <= 1 /\ 0 < b < 1 /\ 0 < a <= mu * b * (1 - b) ^ 2.
Definition best (mu a b : R) (w : list bool) := forall other, same_letters w other ->
  windows mu mu (values a b w) <= windows mu mu (values a b other).
Definition gap_value (a b : R) (r : nat) := b * a ^ r.
Definition gap_weight (mu a b : R) := (mu * b * (1 - a) - a) / (b - a).

Lemma values_app a b w w' : values a b (w ++ w') = values a b w ++ values a b w'.
Proof. apply map_app. Qed.

Lemma values_repeat a b large n : values a b (repeat large n) = repeat (if large then b else a) n.
Proof. induction n as [| n IH]; cbn; now rewrite <- ?IH. Qed.

Lemma best_rev mu a b w : best mu a b w -> best mu a b (rev w).
Proof.
  intros Hbest other Hsame. unfold values at 1. rewrite map_rev, windows_rev. apply Hbest.
  rewrite same_letters_Permutation in *. now rewrite (Permutation_rev w).
Qed.

Lemma far_apart_less mu a b : far_apart mu a b -> a < b.
Proof.
  intros (Hmu & Hb & Ha). assert (0 < (1 - b) ^ 2 < 1) by (split; nra).
  assert (0 < mu * b <= b) by (split; nra). nra.
Qed.

Section OneStep.
  Variables mu a b : R.
  Hypothesis Hfar : far_apart mu a b.
  Let nu := gap_weight mu a b.
  Let Hmu : 0 < mu <= 1 := proj1 Hfar.
  Let Hb : 0 < b < 1 := proj1 (proj2 Hfar).
  Let Ha : 0 < a < b := conj (proj1 (proj2 (proj2 Hfar))) (far_apart_less _ _ _ Hfar).

  (** * 1. Ends *)

  (* If a word starts small and its first large letter is not its last letter, then exchanging that
     letter with the first one lowers the sum. *)
  Lemma best_start before rest :
    best mu a b (repeat false before ++ true :: rest) -> before = O \/ rest = [].
  Proof.
    destruct before as [| n]; [now left |]. destruct rest as [| next rest]; [now right |].
    intros Hbest. exfalso. specialize (Hbest (true :: repeat false n ++ false :: next :: rest)).
    lapply Hbest; [| split; cbn; rewrite ?larges_app, ?smalls_app; cbn; lia].
    pose proof (windows_trade mu mu [] (repeat a n) (values a b (next :: rest)) a b b a
      (Rmult_comm a b)) as Hchange.
    rewrite rev_constant in Hchange. cbn [repeat app values map].
    rewrite !values_app, values_repeat.
    assert (Hbetween : 1 <= prefixes 1 (repeat a n)).
    { apply (prefixes_bounds 1 b); [lra | lra | apply Forall_repeat; lra]. }
    assert (Hrest : mu <= prefixes mu (values a b rest)).
    { apply (prefixes_bounds mu b); trivial. apply Forall_map, Forall_forall. intros [|] _; lra. }
    assert (Hafter : mu < prefixes mu (values a b (next :: rest))).
    { cbn [values map prefixes]. fold (values a b). destruct next; nra. }
    change (prefixes mu (rev [])) with mu in Hchange.
    assert (Hgain : 0 < (b - a) * prefixes 1 (repeat a n)) by nra.
    cbn [app values map] in *. nra.
  Qed.

  (* A best word with two or more large letters has one at each end. *)
  Lemma best_ends before r gaps after :
    best mu a b (repeat false before ++ from_gaps (r :: gaps) ++ repeat false after) ->
    before = O /\ after = O.
  Proof.
    assert (Hleft : forall n g m, g <> [] ->
      best mu a b (repeat false n ++ from_gaps g ++ repeat false m) -> n = O).
    { intros n [| s g] m Hsome Hbest; [easy |]. apply best_start in Hbest as [| Hempty]; trivial.
      now destruct s, g. }
    intros Hbest. split; [now apply Hleft in Hbest |]. apply best_rev in Hbest.
    rewrite !rev_app_distr, !rev_constant, rev_from_gaps, <- app_assoc in Hbest.
    apply Hleft in Hbest; trivial. apply not_eq_sym, app_cons_not_nil.
  Qed.

  (** * 2. The gaps pose the same problem *)

  (* A left weight 1 / (1 - a) + u becomes 1 / (1 - a) + a u after a small letter, and
     1 / (1 - a) + b u + q after a large one. The term in u makes each small letter cost the same,
     wherever it stands. *)
  Let q := (b - a) / (1 - a).
  Let cost (u : R) (w : list bool) := windows (1 / (1 - a) + u) mu (values a b w) - a / (1 - a) * u.

  Lemma cost_smalls r w : forall u, cost u (repeat false r ++ w) =
    INR r * (a / (1 - a)) + cost (a ^ r * u) w.
  Proof.
    induction r as [| r IH]; intros u; [cbn [repeat app INR pow]; rewrite Rmult_1_l; ring |].
    replace (a ^ S r * u) with (a ^ r * (a * u)) by (cbn; ring).
    rewrite S_INR, Rmult_plus_distr_r, (Rplus_comm _ (1 * _)), Rplus_assoc, <- IH.
    unfold cost. cbn [repeat app values map windows].
    replace (1 + a * (1 / (1 - a) + u)) with (1 / (1 - a) + a * u) by (field; lra).
    fold (values a b). field. lra.
  Qed.

  Lemma cost_large u w : cost u (true :: w) = (a + q) / (1 - a) + q * u + cost (b * u + q) w.
  Proof.
    unfold cost, q. cbn [values map windows]. fold (values a b).
    replace (1 + b * (1 / (1 - a) + u)) with (1 / (1 - a) + (b * u + (b - a) / (1 - a)))
      by (field; lra).
    field. lra.
  Qed.

  (* If u = q (l - 1) / b before a large letter, then l is the left weight of the gaps. *)
  Lemma cost_gaps : exists constant, forall gaps l,
    cost (q * (l - 1) / b) (from_gaps gaps) =
    constant + INR (length gaps) * ((a + q) / (1 - a)) + INR (list_sum gaps) * (a / (1 - a)) +
    q ^ 2 / b * (l - 1 + windows l nu (map (gap_value a b) gaps)).
  Proof.
    exists ((a + q) / (1 - a) + a / (1 - a) * (mu - 1) + q * (mu - 1 / (1 - a))).
    induction gaps as [| r gaps IH]; intros l; cbn [from_gaps]; rewrite cost_large.
    - unfold cost, nu, gap_weight, q. cbn [values map windows length list_sum fold_right INR].
      field. lra.
    - rewrite cost_smalls.
      replace (a ^ r * _) with (q * (1 + gap_value a b r * l - 1) / b)
        by (unfold gap_value; field; lra).
      change (list_sum (r :: gaps)) with (r + list_sum gaps)%nat. cbn [length map windows].
      rewrite IH, S_INR, plus_INR. field. lra.
  Qed.

  (* The gaps of a best word are best among all gaps with the same number and total. *)
  Lemma best_gaps gaps other : best mu a b (from_gaps gaps) ->
    length gaps = length other -> list_sum gaps = list_sum other ->
    windows nu nu (map (gap_value a b) gaps) <= windows nu nu (map (gap_value a b) other).
  Proof.
    intros Hbest Hnumber Htotal. specialize (Hbest (from_gaps other)).
    lapply Hbest; [| split; rewrite ?larges_from_gaps, ?smalls_from_gaps; congruence].
    destruct cost_gaps as [constant Hcost].
    generalize (Hcost gaps nu) (Hcost other nu). unfold cost.
    replace (1 / (1 - a) + q * (nu - 1) / b) with mu by (unfold nu, gap_weight, q; field; lra).
    assert (0 < q) by (apply Rdiv_lt_0_compat; lra).
    assert (Hfactor : 0 < q ^ 2 / b) by (apply Rdiv_lt_0_compat; nra).
    rewrite Hnumber, Htotal. intros. apply (Rmult_le_reg_l _ _ _ Hfactor). lra.
  Qed.

  (* Multiplied by b - a, the last bound follows from the hypothesis and 1 - (1 - b)^2 > b. *)
  Lemma gap_weight_bounds : 0 < nu <= 1 /\ a < nu * (1 - b) ^ 2.
  Proof.
    assert (Hnu : nu * (b - a) = mu * b * (1 - a) - a) by (unfold nu, gap_weight; field; lra).
    assert (Hlarge : a < nu * (1 - b) ^ 2).
    { apply (Rmult_lt_reg_r (b - a)); [lra |].
      replace (nu * (1 - b) ^ 2 * (b - a)) with (nu * (b - a) * (1 - b) ^ 2) by ring. rewrite Hnu.
      assert (a * (1 - a) <= mu * b * (1 - b) ^ 2 * (1 - a))
        by (apply Rmult_le_compat_r; [lra | apply Hfar]).
      assert (0 < a * (b * (1 - b))) by (repeat apply Rmult_lt_0_compat; lra). lra. }
    assert (mu * b * (1 - a) <= b) by (assert (0 < mu * b <= b) by (split; nra); nra).
    assert (0 < (1 - b) ^ 2) by (apply pow_lt; lra). repeat split; trivial; nra.
  Qed.

  Lemma gap_value_bounds r : 0 < gap_value a b r <= b.
  Proof. unfold gap_value. induction r; cbn [pow]; split; nra. Qed.

  (* The values of a long and a short gap meet the hypothesis again. *)
  Lemma gaps_far_apart r : far_apart nu (gap_value a b (S r)) (gap_value a b r).
  Proof.
    destruct gap_weight_bounds as [Hnu Hlarge]. pose proof (gap_value_bounds r) as Hshort.
    replace (gap_value a b (S r)) with (a * gap_value a b r) by (unfold gap_value; cbn; ring).
    assert ((1 - b) ^ 2 <= (1 - gap_value a b r) ^ 2) by (apply pow_incr; lra).
    assert (a <= nu * (1 - gap_value a b r) ^ 2) by nra. repeat split; nra.
  Qed.

  (** * 3. Balance *)

  Lemma gap_prefixes l gaps : 0 < l <= 1 -> let total := prefixes l (map (gap_value a b) gaps) in
    l <= total /\ total * (1 - b) <= 1.
  Proof.
    intros Hl. apply prefixes_bounds; trivial.
    apply Forall_map, Forall_forall. intros r _. apply gap_value_bounds.
  Qed.

  (* No gap s exceeds an earlier gap r by two. If it did, move one small letter from s to r. With X
     the value of r, the windows that hold r but not s lose at least (1 - a) X nu. Those that hold s
     but not r gain at most (1 - a) X a / (1 - b)^2, which is less. *)
  Lemma best_later_gap A r B s C :
    best mu a b (from_gaps (A ++ r :: B ++ s :: C)) -> (s <= S r)%nat.
  Proof.
    intros Hbest. destruct (Compare_dec.le_lt_dec s (S r)) as [| Hwide]; [assumption | exfalso].
    assert (exists n, s = S (S r + n)) as [n ->] by (exists (s - S (S r))%nat; lia).
    apply (best_gaps _ (A ++ S r :: B ++ (S r + n)%nat :: C)) in Hbest.
    2: clear; induction A; [induction B |]; cbn in *; congruence.
    2: repeat (rewrite !list_sum_app; simpl); lia.
    revert Hbest. apply Rlt_not_le, Rminus_lt. repeat (rewrite !map_app; cbn [map]).
    rewrite windows_trade, <- !map_rev by (unfold gap_value; cbn; ring).
    destruct gap_weight_bounds as [Hnu Hlarge].
    destruct (gap_prefixes nu (rev A) Hnu) as [HA _], (gap_prefixes 1 B) as [HB _]; [lra |].
    destruct (gap_prefixes nu C Hnu) as [HC HC'], (gap_prefixes 1 (rev B)) as [HB1 HB']; [lra |].
    set (around_r := prefixes nu _ * prefixes 1 _). set (around_s := prefixes 1 _ * prefixes nu _).
    assert (Hr : nu <= around_r) by (unfold around_r; nra).
    assert (Hs : 0 <= around_s /\ around_s * (1 - b) ^ 2 <= 1 * 1).
    { unfold around_s. split; [nra |].
      eapply Rle_trans; [| apply Rmult_le_compat, HC'; [| | exact HB']]; nra. }
    assert (Hless : a * around_s < nu) by (assert (0 < (1 - b) ^ 2) by (apply pow_lt; lra); nra).
    assert (Hpower : 0 < a ^ n <= 1) by (clear - Ha Hb; induction n; cbn [pow]; split; nra).
    replace (_ + _) with ((1 - a) * gap_value a b r * (a ^ n * (a * around_s) - around_r))
      by (unfold gap_value; cbn [pow]; rewrite pow_add; cbn [pow]; ring).
    assert (0 < (1 - a) * gap_value a b r) by (pose proof (gap_value_bounds r); nra).
    assert (0 <= a * around_s) by nra.
    assert (a ^ n * (a * around_s) < around_r) by nra. nra.
  Qed.

  Lemma best_balanced gaps r s : best mu a b (from_gaps gaps) ->
    In r gaps -> In s gaps -> (s <= S r)%nat.
  Proof.
    intros Hbest (A & C & ->)%in_split [Hs | [-> | Hs]]%in_app_or; [| lia |].
    - apply best_rev in Hbest. apply in_rev, in_split in Hs as (B & D & Hreversed).
      rewrite rev_from_gaps, rev_app_distr, Hreversed in Hbest. cbn [rev] in Hbest.
      rewrite <- app_assoc in Hbest. exact (best_later_gap _ _ _ _ _ Hbest).
    - apply in_split in Hs as (B & D & ->). exact (best_later_gap _ _ _ _ _ Hbest).
  Qed.

  (* The three steps together: the gaps of a best word form a best word. *)
  Lemma best_gap_word gaps : gaps <> [] -> best mu a b (from_gaps gaps) -> exists r w,
    gaps = map (gap r) w /\ (0 < larges w)%nat /\ best nu (gap_value a b (S r)) (gap_value a b r) w.
  Proof.
    intros Hsome Hbest. destruct (close_gaps gaps Hsome) as (r & w & -> & Hshort).
    { intros r s. now apply best_balanced. }
    exists r, w. repeat split; trivial. intros other [Hlarges Hsmalls].
    assert (Hvalues : forall w, values (gap_value a b (S r)) (gap_value a b r) w =
      map (gap_value a b) (map (gap r) w)).
    { intros word. rewrite map_map. apply map_ext. now intros [|]. }
    rewrite !Hvalues. apply best_gaps; trivial; rewrite ?length_gaps, ?sum_gaps; congruence.
  Qed.
End OneStep.

(** * The induction *)

(* Every best word is the evenly spaced word or its mirror. *)
Theorem best_evenly_spaced depth : forall mu a b w, (larges w + smalls w < depth)%nat ->
  far_apart mu a b -> best mu a b w -> evenly_spaced depth w.
Proof.
  induction depth as [| depth IH]; intros mu a b w Hdepth Hfar Hbest; [lia |].
  destruct (word_shape w) as [(n & ->) | (before & [| first gaps] & after & ->)].
  - apply evenly_spaced_none.
  - apply evenly_spaced_one. apply (best_start _ _ _ Hfar) in Hbest as [| Hempty]; [now left |].
    right. now destruct after.
  - destruct (best_ends _ _ _ Hfar _ _ _ _ Hbest) as [-> ->]. cbn [repeat app] in *.
    rewrite app_nil_r in *. rewrite larges_from_gaps in Hdepth.
    apply (best_gap_word _ _ _ Hfar) in Hbest as (r & w & Hgaps & Hshort & Hbest); [| easy].
    rewrite Hgaps, ?length_gaps in *. apply evenly_spaced_gaps; trivial.
    apply IH in Hbest; [exact Hbest | lia | now apply gaps_far_apart].
Qed.
