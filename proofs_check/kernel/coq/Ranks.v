(* One list of ranks gives a fastest order of every p exactly if d <= 4.

   Plan. For d <= 4, take an order with the least sum of windows. No reversal lowers that sum, and
   this fixes how its entries compare, up to the mirror. For d >= 5, give the three highest ranks
   one value and the rest another. With the odds 1/2 and 1/8, the fastest order is evenly spaced, so
   it has a large entry between two small ones. With the odds 2 and 1, it is a valley, and has none.

   Key.
   ranked x ranks          the entries of x at these positions
   fastest_ranks d ranks   these ranks give a fastest order of every ascending p with d entries
   ranks_word n ranks      the word with a large letter for each rank above n
   has_peak w              some large letter of w stands between two small ones *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Chain Valley.
From Pendulum Require Import Words EvenSpacing TwoValues.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

Definition ranked (x : list R) (ranks : list Z) := map (entry x) ranks.
Definition fastest_ranks (d : Z) (ranks : list Z) := Permutation (range 1 d) ranks /\
  forall p, probabilities p -> len p = d -> ascending p -> fastest p (ranked p ranks).

(** * From probabilities to odds *)

Lemma fastest_ranked p ranks : probabilities_or_0 p -> Permutation (range 1 (len p)) ranks ->
  (fastest p (ranked p ranks) <-> least_windows (odds p) (ranked (odds p) ranks)).
Proof.
  intros Hp Hranks. rewrite fastest_odds; trivial.
  - unfold ranked, odds at 2. now rewrite map_map, <- (map_ext _ _ (entry_odds p)).
  - rewrite <- (tabulate_entry p) at 1. now apply Permutation_map.
Qed.

Lemma ascending_odds p : probabilities_or_0 p -> ascending p -> ascending (odds p).
Proof.
  intros Hp Hup i Hi. rewrite len_odds in Hi. rewrite !entry_odds. apply odds_increasing.
  split; [now apply Hup | now apply probability_at].
Qed.

(** * Up to four entries *)

Lemma ascending_one v : ascending [v].
Proof. intros i Hi. cbn in Hi. lia. Qed.

Lemma ascending_step u v x : u <= v -> ascending (v :: x) -> ascending (u :: v :: x).
Proof.
  intros Huv Hup. apply ascending_cons. split; trivial. apply Forall_forall. intros w Hw.
  pose proof (ascending_head_least v x w Hup Hw). lra.
Qed.

(* With three or more entries, the first of a least order is at least its neighbour. *)
Lemma least_first x u v w rest : positive_entries x -> least_windows x (u :: v :: w :: rest) ->
  v <= u.
Proof.
  intros Hx Hleast. apply (Forall_rearranged _ _ _ (proj1 Hleast)) in Hx.
  rewrite !Forall_cons_iff in Hx. destruct Hx as (_ & _ & Hw & Hrest).
  assert (0 <= left_windows rest).
  { apply left_windows_nonneg. revert Hrest. apply Forall_impl, Rlt_le. }
  generalize (least_windows_reversal x [] [u; v] (w :: rest) Hleast). autorewrite with windows.
  assert (0 < w * (1 + left_windows rest)) by nra. nra.
Qed.

Lemma least_rev x y : least_windows x y -> least_windows x (rev y).
Proof. intros Hy. apply (least_windows_same_or_mirror x y _ Hy). right. now rewrite mirror_rev. Qed.

Section Small.
  Variable x : list R.
  Hypothesis Hx : positive_entries x.
  Hypothesis Hup : ascending x.

  (* To see that y has these ranks, it is enough to sort y. *)
  Lemma least_by_sorting sorted ranks y : least_windows x y -> ranked sorted ranks = y ->
    Permutation y sorted -> ascending sorted -> least_windows x (ranked x ranks).
  Proof.
    intros Hy <- Hsame Hsorted. rewrite (ascending_unique x sorted) at 2; trivial.
    now rewrite (proj1 Hy).
  Qed.

  Lemma least_of_two u v : least_windows x [u; v] -> least_windows x (ranked x [1; 2]%Z).
  Proof.
    assert (Hrising : forall u v, least_windows x [u; v] -> u <= v ->
      least_windows x (ranked x [1; 2]%Z)).
    { clear u v. intros u v Hy Huv.
      apply (least_by_sorting [u; v] _ _ Hy); auto using ascending_step, ascending_one. }
    intros Hy. destruct (Rle_or_lt u v); [now apply (Hrising u v) |].
    apply (Hrising v u (least_rev _ _ Hy)). lra.
  Qed.

  Lemma least_of_three u v w : least_windows x [u; v; w] -> least_windows x (ranked x [2; 1; 3]%Z).
  Proof.
    assert (Hrising : forall u w, least_windows x [u; v; w] -> u <= w ->
      least_windows x (ranked x [2; 1; 3]%Z)).
    { clear u w. intros u w Hy Huw. pose proof (least_first _ _ _ _ _ Hx Hy).
      apply (least_by_sorting [v; u; w] _ _ Hy);
        auto using ascending_step, ascending_one, perm_swap. }
    intros Hy. destruct (Rle_or_lt u w); [now apply (Hrising u w) |].
    apply (Hrising w u (least_rev _ _ Hy)). lra.
  Qed.

  (* Reversing the middle pair shows that the larger end stands beside the smaller of that pair. *)
  Lemma least_of_four t u v w : least_windows x [t; u; v; w] ->
    least_windows x (ranked x [3; 2; 1; 4]%Z).
  Proof.
    assert (Hrising : forall t u v w, least_windows x [t; u; v; w] -> t <= w -> v <= u ->
      least_windows x (ranked x [3; 2; 1; 4]%Z)).
    { clear t u v w. intros t u v w Hy Htw Hvu. pose proof (least_first _ _ _ _ _ Hx Hy).
      apply (least_by_sorting [v; u; t; w] _ _ Hy); auto using ascending_step, ascending_one.
      apply (Permutation_app_tail [w] (Permutation_rev [t; u; v])). }
    intros Hy. pose proof (least_windows_reversal x [t] [u; v] [w] Hy) as Hmiddle.
    autorewrite with windows in Hmiddle.
    assert (t <= w /\ v <= u \/ w <= t /\ u <= v) as [[] | []].
    { destruct (Rtotal_order t w) as [| [|]], (Rtotal_order u v) as [| [|]];
        try lra; exfalso; nra. }
    - now apply (Hrising t u v w).
    - now apply (Hrising w v u t (least_rev _ _ Hy)).
  Qed.
End Small.

Definition small_ranks (d : Z) : list Z :=
  match d with 3 => [2; 1; 3] | 4 => [3; 2; 1; 4] | _ => range 1 d end%Z.

Lemma small_ranks_Permutation d : (0 <= d <= 4)%Z -> Permutation (range 1 d) (small_ranks d).
Proof.
  intros Hd. assert (d = 0 \/ d = 1 \/ d = 2 \/ d = 3 \/ d = 4)%Z as [-> | [-> | [-> | [-> | ->]]]]
    by lia; try reflexivity.
  - apply perm_swap.
  - apply (Permutation_app_tail [4%Z] (Permutation_rev [1; 2; 3]%Z)).
Qed.

Lemma small_ranks_least x : positive_entries x -> ascending x -> (len x <= 4)%Z ->
  least_windows x (ranked x (small_ranks (len x))).
Proof.
  intros Hx Hup Hd. destruct (least_windows_exists x) as [y Hy].
  rewrite (len_Permutation x y (proj1 Hy)) in *.
  destruct y as [| t [| u [| v [| w [| fifth y]]]]].
  - exact Hy.
  - apply (least_by_sorting x Hup [t] _ _ Hy); auto using ascending_one.
  - exact (least_of_two x Hup _ _ Hy).
  - exact (least_of_three x Hx Hup _ _ _ Hy).
  - exact (least_of_four x Hx Hup _ _ _ _ Hy).
  - autorewrite with len in Hd. pose proof (len_nonneg y). lia.
Qed.

(* For d <= 4, these ranks are fastest. *)
Lemma ranks_suffice d : (0 <= d <= 4)%Z -> fastest_ranks d (small_ranks d).
Proof.
  intros Hd. split; [now apply small_ranks_Permutation |]. intros p Hp <- Hup.
  apply fastest_ranked; auto using probabilities_weaken, small_ranks_Permutation.
  rewrite <- len_odds in *.
  apply small_ranks_least; auto using odds_positive, ascending_odds, probabilities_weaken. lia.
Qed.

(** * Five or more entries *)

Definition has_peak (w : list bool) := exists A C, w = A ++ [false; true; false] ++ C.

Lemma has_peak_rev w : has_peak w -> has_peak (rev w).
Proof. intros (A & C & ->). exists (rev C), (rev A). now rewrite !rev_app_distr, <- app_assoc. Qed.

(* Three evenly spaced large letters share two or more small ones between both gaps. *)
Lemma three_spaced_peak n : (2 <= n)%nat -> has_peak (spacing (S (3 + n)) (3 + n) 3).
Proof.
  assert (Hgaps : forall r s, has_peak (from_gaps [S r; S s])).
  { intros r s. exists (true :: repeat false r), (repeat false s ++ [true]).
    cbn [from_gaps repeat]. now rewrite repeat_cons, <- app_assoc. }
  intros Hn. assert (exists r, n = 2 * S r + 0 \/ n = 2 * S r + 1)%nat as [r [-> | ->]].
  { destruct (Nat.Even_or_Odd (n - 2)) as [[r Hr] | [r Hr]]; exists r; lia. }
  - rewrite (spacing_step _ (S r) 2 0) by lia. apply (Hgaps r r).
  - rewrite (spacing_step _ (S r) 1 1) by lia. apply (Hgaps r (S r)).
Qed.

Lemma peak_no_valley a b w : a < b -> has_peak w -> ~ valley (values a b w).
Proof.
  intros Hab (A & C & ->) Hvalley. rewrite values_app in Hvalley. cbn [app values map] in Hvalley.
  set (k := len (values a b A)). assert (0 <= k)%Z by apply len_nonneg.
  specialize (Hvalley (k + 1) (k + 2))%Z.
  rewrite !entry_app_r, len_app, !len_cons in Hvalley by lia.
  fold k in Hvalley. rewrite <- !Z.add_assoc, !Z.add_simpl_l in Hvalley.
  apply (Rlt_not_le _ _ Hab), Hvalley; [lia | unfold len; lia | exact Hab].
Qed.

Definition ranks_word (n : nat) (ranks : list Z) := map (Z.ltb (Z.of_nat n)) ranks.

Lemma ranks_word_letters n k ranks : Permutation (range 1 (Z.of_nat (n + k))) ranks ->
  larges (ranks_word n ranks) = k /\ smalls (ranks_word n ranks) = n.
Proof.
  unfold ranks_word.
  intros [<- <-]%(Permutation_map (Z.ltb (Z.of_nat n)))%same_letters_Permutation.
  assert (Hcounts : forall d, let w := map (Z.ltb (Z.of_nat n)) (range 1 d) in
    larges w = (Z.to_nat d - n)%nat /\ smalls w = Nat.min (Z.to_nat d) n).
  { induction d as [d Hd | d Hd IH] using (upper_ind 1); cbn zeta in *.
    - rewrite range_empty by lia. cbn. lia.
    - rewrite range_last, map_app, larges_app, smalls_app by lia. cbn [map].
      compare_all; cbn [larges smalls]; lia. }
  destruct (Hcounts (Z.of_nat (n + k))). lia.
Qed.

(* If the ranks are fastest, their word has the least sum of windows for any two values. *)
Lemma ranks_word_least n k ranks a b : fastest_ranks (Z.of_nat (n + k)) ranks -> 0 < a < b ->
  least_windows (repeat a n ++ repeat b k) (values a b (ranks_word n ranks)).
Proof.
  intros [Hranks Hfastest] Hab. set (x := repeat a n ++ repeat b k).
  assert (Hlen : len x = Z.of_nat (n + k)) by (unfold x; autorewrite with len; lia).
  assert (Hentry : forall i, (1 <= i <= len x)%Z -> entry x i = if Z.of_nat n <? i then b else a).
  { intros i Hi. unfold x. compare_all; [rewrite entry_app_r | rewrite entry_app_l];
      rewrite ?len_repeat; try apply entry_repeat; lia. }
  assert (Hx : positive_entries x) by (apply Forall_app; split; apply Forall_repeat; lra).
  assert (Hx0 : nonnegative_entries x) by (revert Hx; apply Forall_impl, Rlt_le).
  assert (Hchance : forall v, 0 < v -> v / (1 + v) = 1 - / (1 + v)) by (intros; field; lra).
  assert (Hp : probabilities (with_odds x)).
  { apply Forall_map. revert Hx. apply Forall_impl. intros v Hv.
    assert (v / (1 + v) * (1 + v) = v) by (field; lra). split; nra. }
  assert (Hup : ascending (with_odds x)).
  { intros i Hi. unfold with_odds in *. rewrite len_map in Hi. rewrite !entry_map, !Hentry by lia.
    compare_all; try lra. rewrite !Hchance by lra.
    apply Rplus_le_compat_l, Ropp_le_contravar, Rinv_le_contravar; lra. }
  rewrite <- Hlen in *. specialize (Hfastest _ Hp (len_map _ x) Hup).
  rewrite fastest_ranked, odds_with_odds in Hfastest;
    [| exact Hx0 | now apply probabilities_weaken | unfold with_odds; now rewrite len_map].
  unfold values, ranks_word. rewrite map_map, <- (map_ext_in (entry x)); [exact Hfastest |].
  intros i Hi. apply Hentry, in_range. now rewrite Hranks.
Qed.

(* The odds 1/8 and 1/2 force a peak on that word, and the odds 1 and 2 forbid one. *)
Lemma ranks_fail n ranks : (2 <= n)%nat -> ~ fastest_ranks (Z.of_nat (n + 3)) ranks.
Proof.
  intros Hn Hranks. pose proof (fun a b => ranks_word_least n 3 ranks a b Hranks) as Hleast.
  destruct (ranks_word_letters n 3 ranks (proj1 Hranks)) as [Hlarges Hsmalls].
  apply (peak_no_valley 1 2 (ranks_word n ranks)); [lra | |].
  - assert (Hfar : far_apart 1 (1 / 8) (1 / 2)) by (unfold far_apart; lra).
    destruct (least_evenly_spaced _ _ _ _ Hfar (Hleast (1 / 8) (1 / 2) ltac:(lra))) as [-> | ->];
      rewrite Hlarges, Hsmalls; auto using has_peak_rev, three_spaced_peak.
  - eapply least_windows_valley; [| apply Hleast; lra].
    apply Forall_app; split; apply Forall_repeat; lra.
Qed.

Theorem minimum_by_ranks_holds : minimum_by_ranks.
Proof.
  intros d Hd. split.
  - intros [ranks Hranks]. destruct (Z_le_gt_dec d 4); [assumption | exfalso].
    apply (ranks_fail (Z.to_nat (d - 3)) ranks); [lia |]. now replace (Z.of_nat _) with d by lia.
  - intros Hsmall. exists (small_ranks d). now apply ranks_suffice.
Qed.
