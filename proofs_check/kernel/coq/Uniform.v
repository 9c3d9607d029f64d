(* Section 6.2: weights that are spread evenly below 1/2 take about d ln d steps once sorted.

   Plan. In the sorted order the entries of one cell are adjacent. Their odds are at least those of
   the cell's lower end, so the windows inside that run total at least a sum of geometric series.
   Each entry of cell k then adds n/k to Eτ, and the run as a whole falls short by at most
   n²/k - n²/(k + 1). These shortfalls add up to less than n². If every cell has the same chance,
   the mean of n/k is the harmonic sum, which exceeds ln (n + 1).

   Key.
   below_half p   every entry is in [0, 1/2)
   shares n p     the sum of n/k over the entries of p, where k is the entry's cell *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Chain Main Joins Phase.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Cells *)

Lemma cell_bounds n v :
  IZR n - IZR (cell n v) <= 2 * IZR n * v < IZR n - IZR (cell n v) + 1.
Proof. unfold cell. rewrite minus_IZR. destruct (base_Int_part (2 * IZR n * v)). lra. Qed.

Lemma cell_at_most n v k : IZR n - IZR k <= 2 * IZR n * v -> (cell n v <= k)%Z.
Proof.
  intros H. destruct (cell_bounds n v). apply Z.lt_succ_r, lt_IZR. rewrite succ_IZR. lra.
Qed.

Lemma cell_at_least n v k : 2 * IZR n * v < IZR n - IZR k + 1 -> (k <= cell n v)%Z.
Proof.
  intros H. destruct (cell_bounds n v). apply Z.lt_succ_r, lt_IZR. rewrite succ_IZR. lra.
Qed.

Lemma cell_unique n v k : IZR n - IZR k <= 2 * IZR n * v < IZR n - IZR k + 1 -> cell n v = k.
Proof. intros [Hlow%cell_at_most Hhigh%cell_at_least]. lia. Qed.

(** * One run *)

(* The number r is the sum of the geometric series x + x² + ..., and h is a partial sum of it. *)
Lemma run_windows x r run : 0 <= x -> 0 <= r -> x * (1 + r) = r -> Forall (Rle x) run ->
  IZR (len run) * r - r ^ 2 <= all_windows run.
Proof.
  intros Hx Hr Hseries Hrun.
  enough (exists h, 0 <= h <= r /\ h <= left_windows run /\
    IZR (len run) * r - r * h <= all_windows run) as (h & Hh & _ & Hall) by nra.
  induction Hrun as [| v run Hv _ (h & Hh & Hleft & Hall)].
  - exists 0. autorewrite with windows len. lra.
  - exists (x * (1 + h)). autorewrite with windows len. rewrite plus_IZR.
    assert (x * (1 + h) <= v * (1 + left_windows run)) by (apply Rmult_le_compat; lra).
    assert (x * (1 + r) * h = r * h) by now rewrite Hseries. repeat split; nra.
Qed.

Definition below_half := Forall (fun v => 0 <= v < 1 / 2).

Lemma below_half_weaken p : below_half p -> probabilities_or_0 p.
Proof. apply Forall_impl. intros. lra. Qed.

Definition shares (n : Z) (p : list R) := fold_right (fun v s => IZR n / IZR (cell n v) + s) 0 p.

Lemma shares_sum n p : sum 1 (len p) (fun i => IZR n / IZR (cell n (entry p i))) = shares n p.
Proof.
  unfold sum. rewrite <- (tabulate_entry p) at 2. unfold shares.
  induction (range 1 (len p)) as [| i rest IH]; cbn [map fold_right]; congruence.
Qed.

Lemma shares_rearranged n p q : Permutation p q -> shares n p = shares n q.
Proof. unfold shares. induction 1; cbn [fold_right]; lra. Qed.

Section Sorted.
  Variable n : Z.
  Hypothesis Hn : (1 <= n)%Z.

  Lemma shares_of_run k run rest : Forall (fun v => cell n v = k) run ->
    shares n (run ++ rest) = IZR (len run) * (IZR n / IZR k) + shares n rest.
  Proof.
    unfold shares. induction 1 as [| v run Hv _ IH]; cbn [app fold_right]; autorewrite with len;
      rewrite ?plus_IZR, ?Hv; lra.
  Qed.

  (* The lower end of cell k is (n - k)/(2n). Its odds are (n - k)/(n + k), and 1 + 2r = n/k. *)
  Lemma run_of_one_cell k run : (1 <= k <= n)%Z -> below_half run ->
    Forall (fun v => cell n v = k) run ->
    IZR (len run) * (IZR n / IZR k) - (IZR n ^ 2 / IZR k - IZR n ^ 2 / (IZR k + 1))
    <= IZR (len run) + 2 * all_windows (odds run).
  Proof.
    intros [Hk%IZR_le Hkn%IZR_le] Hhalf Hrun. set (r := (IZR n - IZR k) / (2 * IZR k)).
    assert (Hwindows : IZR (len (odds run)) * r - r ^ 2 <= all_windows (odds run)).
    { apply (run_windows ((IZR n - IZR k) / (IZR n + IZR k)));
        [apply quotient_nonneg; lra .. | unfold r; field; lra |].
      apply Forall_map. generalize (Forall_and Hhalf Hrun). apply Forall_impl. intros v [Hv Hcell].
      pose proof (cell_bounds n v) as Hlow. rewrite Hcell in Hlow.
      set (low := (IZR n - IZR k) / (2 * IZR n)).
      replace (_ / (IZR n + IZR k)) with (low / (1 - low)) by (unfold low; field; lra).
      assert (2 * IZR n * low = IZR n - IZR k) by (unfold low; field; lra).
      apply odds_increasing. split; nra. }
    assert (Hshort : 0 <= IZR n ^ 2 / IZR k - IZR n ^ 2 / (IZR k + 1) - 2 * r ^ 2).
    { replace (_ - 2 * r ^ 2) with ((IZR n ^ 2 * (2 * IZR k) - (IZR n - IZR k) ^ 2 * (IZR k + 1))
        / (2 * IZR k ^ 2 * (IZR k + 1))) by (unfold r; field; lra).
      apply quotient_nonneg; [| nra].
      assert ((IZR n - IZR k) ^ 2 * (IZR k + 1) <= IZR n ^ 2 * (2 * IZR k)); [| lra].
      apply Rmult_le_compat; nra. }
    rewrite len_odds in Hwindows.
    replace (IZR n / IZR k) with (1 + 2 * r) by (unfold r; field; lra). lra.
  Qed.

  (** * All runs *)

  (* An ascending order starts with the entries of its lowest cell. *)
  Lemma first_run k s : ascending s -> Forall (fun v => cell n v <= k)%Z s ->
    exists run rest, s = run ++ rest /\ Forall (fun v => cell n v = k) run /\
      ascending rest /\ Forall (fun v => cell n v <= k - 1)%Z rest.
  Proof.
    intros Hs Hcells. induction Hcells as [| v s Hv _ IH]; [now exists [], [] |].
    pose proof Hs as [Hleast Hrest]%ascending_cons. destruct (Z.eq_dec (cell n v) k) as [Hk | Hk].
    - destruct (IH Hrest) as (run & rest & -> & Hrun & Hafter). exists (v :: run), rest. auto.
    - exists [], (v :: s). repeat split; [constructor | exact Hs |]. constructor; [lia |].
      revert Hleast. apply Forall_impl. intros w Hw. enough (cell n w <= cell n v)%Z by lia.
      apply cell_at_most. destruct (cell_bounds n v). pose proof (IZR_le _ _ Hn). nra.
  Qed.

  Lemma runs_up_to k : forall s, (0 <= k <= n)%Z -> below_half s -> ascending s ->
    Forall (fun v => cell n v <= k)%Z s ->
    shares n s - (IZR n ^ 2 - IZR n ^ 2 / (IZR k + 1)) <= IZR (len s) + 2 * all_windows (odds s).
  Proof.
    pose proof (IZR_le _ _ Hn).
    induction k as [k Hk | k Hk IH] using (upper_ind 1); intros s Hrange Hhalf Hs Hcells.
    - replace k with 0%Z in * by lia. destruct Hhalf as [| v s Hv _]; [cbn; lra |].
      apply Forall_inv in Hcells. enough (1 <= cell n v)%Z by lia. apply cell_at_least. nra.
    - destruct (first_run k s Hs Hcells) as (run & rest & -> & Hrun & Hrest & Hlower).
      apply Forall_app in Hhalf as [Hhalf_run Hhalf_rest].
      specialize (IH rest ltac:(lia) Hhalf_rest Hrest Hlower).
      rewrite <- plus_IZR, Z.sub_add in IH.
      pose proof (run_of_one_cell k run ltac:(lia) Hhalf_run Hrun).
      assert (0 <= right_windows (odds run) * left_windows (odds rest)).
      { apply Rmult_le_pos; [apply right_windows_nonneg | apply left_windows_nonneg];
          now apply odds_nonneg, below_half_weaken. }
      rewrite (shares_of_run k run rest Hrun), len_app, plus_IZR. unfold odds in *.
      rewrite map_app, all_windows_app. lra.
  Qed.

  Lemma shares_le_sorted p : below_half p -> shares n p - IZR n ^ 2 <= mean (sort_up p).
  Proof.
    intros Hp. destruct (sort_up_spec p) as [Hsorted Hascending]. pose proof (IZR_le _ _ Hn).
    apply (Forall_rearranged _ _ _ Hsorted) in Hp.
    rewrite (shares_rearranged n _ _ Hsorted), proposition_5_holds by now apply below_half_weaken.
    assert (Hcells : Forall (fun v => cell n v <= n)%Z (sort_up p)).
    { revert Hp. apply Forall_impl. intros v Hv. apply cell_at_most. nra. }
    pose proof (runs_up_to n _ ltac:(lia) Hp Hascending Hcells).
    assert (0 <= IZR n ^ 2 / (IZR n + 1)) by (apply quotient_nonneg; nra). lra.
  Qed.
End Sorted.

Theorem sorted_lower_bound_holds : sorted_lower_bound.
Proof.
  intros p n Hn Hp. rewrite shares_sum. split; [now apply shares_le_sorted |].
  apply mean_le_pend; [now apply below_half_weaken | apply sort_up_Permutation].
Qed.

(** * The mean over draws *)

(* Only vectors of the law's own values are ever drawn. *)
Lemma over_draws_le_on (P : R -> Prop) law : law <> [] -> Forall P law ->
  forall d f g, (forall p, Forall P p -> f p <= g p) -> over_draws law d f <= over_draws law d g.
Proof.
  intros Hsome Hlaw. induction d as [| d IH]; intros f g H; [now apply H |].
  apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat, law_size_positive |].
  apply sum_le. intros k Hk. apply IH. intros p Hp. apply H. constructor; [| exact Hp].
  now apply Forall_at.
Qed.

Section EvenLaw.
  Variable law : list R.
  Hypothesis Hlaw : one_in_each_cell law.

  Lemma even_law_below_half : below_half law.
  Proof.
    destruct Hlaw as [Hsize%law_size_positive Hcells]. apply Forall_entry. intros k Hk.
    specialize (Hcells k Hk). destruct Hk as [Hfirst%IZR_le Hlast%IZR_le]. split; nra.
  Qed.

  (* The k-th value lies in cell n + 1 - k. *)
  Lemma mean_share :
    over_law law (fun v => IZR (len law) / IZR (cell (len law) v)) = harmonic (len law).
  Proof.
    destruct Hlaw as [Hsize%law_size_positive Hcells]. unfold over_law, harmonic.
    rewrite (sum_reverse _ _ (fun k => 1 / IZR k)). unfold Rdiv at 1. rewrite <- sum_scale_r.
    apply sum_ext. intros k Hk. rewrite (cell_unique _ _ (1 + len law - k)).
    - field. split; [apply not_0_IZR; lia | lra].
    - specialize (Hcells k Hk). rewrite minus_IZR, plus_IZR. lra.
  Qed.

  Lemma mean_of_shares d : over_draws law d (shares (len law)) = INR d * harmonic (len law).
  Proof.
    pose proof (proj1 Hlaw) as Hsome. pose proof (below_half_weaken _ even_law_below_half).
    induction d as [| d IH]; [cbn; ring |].
    rewrite (over_draws_first law) with (first := fun v => IZR (len law) / IZR (cell (len law) v))
      (g := fun _ => 1) (h := shares (len law)); trivial.
    - rewrite IH, mean_share, over_draws_constant, S_INR by assumption. ring.
    - intros v p. now rewrite Rmult_1_r.
  Qed.

  Lemma mean_as_sorted d :
    INR d * harmonic (len law) - IZR (len law) ^ 2 <= over_draws law d (fun p => mean (sort_up p)).
  Proof.
    pose proof (proj1 Hlaw) as Hsome. pose proof (below_half_weaken _ even_law_below_half).
    pose proof (lt_IZR _ _ (law_size_positive law Hsome)).
    apply (Rle_trans _ (over_draws law d (fun p => - IZR (len law) ^ 2 + 1 * shares (len law) p))).
    - rewrite over_draws_affine, mean_of_shares by assumption. lra.
    - apply (over_draws_le_on _ law Hsome even_law_below_half). intros p Hp.
      pose proof (shares_le_sorted (len law) ltac:(lia) p Hp). lra.
  Qed.
End EvenLaw.

(** * The logarithm *)

(* Each term 1/k is at least ln (k + 1) - ln k, since 1 + 1/k <= exp (1/k). *)
Lemma exp_harmonic n : (0 <= n)%Z -> IZR n + 1 <= exp (harmonic n).
Proof.
  unfold harmonic. induction n as [n Hn | n Hn IH] using (upper_ind 1); intros Hn0.
  - rewrite sum_empty, exp_0 by lia. replace n with 0%Z by lia. lra.
  - specialize (IH ltac:(lia)). rewrite minus_IZR in IH. rewrite sum_last, exp_plus by lia.
    apply IZR_le in Hn. assert (0 <= 1 / IZR n) by (apply quotient_nonneg; lra).
    replace (IZR n + 1) with (IZR n * (1 + 1 / IZR n)) by (field; lra).
    apply Rmult_le_compat; [lra .. | apply exp_ineq1_le].
Qed.

Lemma ln_below_harmonic n v : (0 <= n)%Z -> 0 < v < (IZR n + 1) ^ 2 -> ln v < 2 * harmonic n.
Proof.
  intros Hn Hv. pose proof (exp_harmonic n Hn). apply IZR_le in Hn. apply exp_lt_inv.
  replace (2 * harmonic n) with (harmonic n + harmonic n) by ring.
  rewrite exp_ln, exp_plus by lra. nra.
Qed.

Theorem uniform_growth_holds : uniform_growth.
Proof.
  intros law d Hlaw. cbv zeta. pose proof (mean_as_sorted law Hlaw d) as Hbound.
  pose proof (law_size_positive law (proj1 Hlaw)) as Hsize.
  split; [| split; [exact Hbound | split; [lra |]]].
  - apply mean_of_sandwich; [apply Hlaw | now apply below_half_weaken, even_law_below_half].
  - intros Hd. assert (Hpositive : 0 < INR d) by nra.
    pose proof (ln_below_harmonic (len law) (INR d) (len_nonneg law) ltac:(lra)). nra.
Qed.

(* The law holds the middle of each cell. *)
Theorem uniform_growth_instance_holds : uniform_growth_instance.
Proof.
  split; [| split].
  - intros n Hn. set (middle k := (IZR k - 1 / 2) / (2 * IZR n)).
    assert (Hmiddle : forall k, 2 * IZR n * middle k = IZR k - 1 / 2).
    { intros k. apply IZR_le in Hn. unfold middle. field. lra. }
    pose proof (len_tabulate middle n ltac:(lia)) as Hlen. exists (map middle (range 1 n)).
    split; [exact Hlen |]. split; [| split].
    + apply Forall_map, Forall_forall. intros k [Hfirst%IZR_le Hlast%IZR_le]%in_range.
      specialize (Hmiddle k). split; nra.
    + intros Hempty. rewrite Hempty, len_nil in Hlen. lia.
    + rewrite Hlen. intros k Hk. rewrite entry_tabulate, Hmiddle by exact Hk. lra.
  - cbn [map]. repeat (apply f_equal2; [apply cell_unique; lra |]). reflexivity.
  - change (1 / 1 + (1 / 2 + (1 / 3 + 0)) = 11 / 6). lra.
Qed.
