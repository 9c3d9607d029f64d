(* Words in two letters, and their description by gaps. No real number appears here.

   Plan. From its first large letter to its last, a word is given by the lengths of its gaps. If
   these differ by at most one, they form a shorter word, of short and long gaps. If that word is
   evenly spaced, then so is the word that it describes: this is the step of "spacing".

   Key.
   a word            a list bool, where true is the large letter
   larges, smalls    how often each letter occurs
   same_letters      two words agree in both counts
   from_gaps gaps    the word with large ends whose runs of small letters have these lengths
   gap r short       r for a short gap, and r + 1 for a long one
   evenly_spaced     the word is the one that "spacing" gives for its letters, or the mirror *)

From Coq Require Import Arith List Permutation Lia.
From Pendulum Require Import Statements.
Import ListNotations.

(** * Counting letters *)

Fixpoint larges (w : list bool) : nat :=
  match w with [] => 0 | true :: rest => S (larges rest) | false :: rest => larges rest end.
Fixpoint smalls (w : list bool) : nat :=
  match w with [] => 0 | true :: rest => smalls rest | false :: rest => S (smalls rest) end.
Definition same_letters (w w' : list bool) := larges w = larges w' /\ smalls w = smalls w'.

Lemma length_letters w : length w = larges w + smalls w.
Proof. induction w as [| [|] w IH]; cbn; lia. Qed.

Lemma larges_app w w' : larges (w ++ w') = larges w + larges w'.
Proof. induction w as [| [|] w IH]; cbn; lia. Qed.

Lemma smalls_app w w' : smalls (w ++ w') = smalls w + smalls w'.
Proof. induction w as [| [|] w IH]; cbn; lia. Qed.

Lemma larges_repeat letter n : larges (repeat letter n) = if letter then n else 0.
Proof. destruct letter; induction n; cbn; lia. Qed.

Lemma smalls_repeat letter n : smalls (repeat letter n) = if letter then 0 else n.
Proof. destruct letter; induction n; cbn; lia. Qed.

Lemma sorted_letters w : Permutation (repeat true (larges w) ++ repeat false (smalls w)) w.
Proof.
  induction w as [| [|] w IH]; cbn; [constructor | now constructor |].
  now rewrite <- Permutation_middle, IH.
Qed.

Lemma same_letters_Permutation w w' : same_letters w w' <-> Permutation w w'.
Proof.
  split.
  - intros [Hlarges Hsmalls]. rewrite <- (sorted_letters w), Hlarges, Hsmalls. apply sorted_letters.
  - unfold same_letters. induction 1 as [| [|] | [|] [|] |]; cbn; lia.
Qed.

Lemma rev_constant {X} (v : X) n : rev (repeat v n) = repeat v n.
Proof. induction n as [| n IH]; cbn; [reflexivity | now rewrite IH, repeat_cons]. Qed.

(** * Gaps *)

Fixpoint from_gaps (gaps : list nat) : list bool :=
  true :: match gaps with [] => [] | r :: rest => repeat false r ++ from_gaps rest end.

Lemma larges_from_gaps gaps : larges (from_gaps gaps) = S (length gaps).
Proof. induction gaps as [| r gaps IH]; cbn; now rewrite ?larges_app, ?larges_repeat, ?IH. Qed.

Lemma smalls_from_gaps gaps : smalls (from_gaps gaps) = list_sum gaps.
Proof. induction gaps as [| r gaps IH]; cbn; now rewrite ?smalls_app, ?smalls_repeat, ?IH. Qed.

Lemma from_gaps_last gaps r : from_gaps (gaps ++ [r]) = from_gaps gaps ++ repeat false r ++ [true].
Proof. induction gaps as [| s gaps IH]; cbn; now rewrite ?IH, <- ?app_assoc. Qed.

Lemma rev_from_gaps gaps : rev (from_gaps gaps) = from_gaps (rev gaps).
Proof.
  induction gaps as [| r gaps IH]; [reflexivity |]. cbn [from_gaps rev].
  now rewrite from_gaps_last, rev_app_distr, IH, rev_constant, app_assoc.
Qed.

(* Every word is all small, or a word with large ends between two runs of small letters. *)
Lemma word_shape w : (exists n, w = repeat false n) \/
  exists before gaps after, w = repeat false before ++ from_gaps gaps ++ repeat false after.
Proof.
  induction w as [| [|] w [(n & ->) | (before & gaps & after & ->)]].
  - left. now exists 0.
  - right. now exists 0, [], n.
  - right. exists 0, (before :: gaps), after. cbn. now rewrite app_assoc.
  - left. now exists (S n).
  - right. now exists (S before), gaps, after.
Qed.

(** * Gaps that differ by at most one *)

Definition gap (r : nat) (short : bool) := if short then r else S r.

Lemma length_gaps r w : length (map (gap r) w) = larges w + smalls w.
Proof. induction w as [| [|] w IH]; cbn; lia. Qed.

Lemma sum_gaps r w : list_sum (map (gap r) w) = (larges w + smalls w) * r + smalls w.
Proof. unfold list_sum. induction w as [| [|] w IH]; cbn; lia. Qed.

Lemma least_gap gaps : gaps <> [] -> exists r, In r gaps /\ forall s, In s gaps -> r <= s.
Proof.
  induction gaps as [| first [| second gaps] IH]; intros Hsome; [easy | |].
  - exists first. split; [now left |]. intros s [-> | []]. lia.
  - destruct IH as (r & Hr & Hleast); [easy |]. exists (min first r). split.
    + apply Nat.min_case; [now left | now right].
    + intros s [-> | Hs%Hleast]; lia.
Qed.

(* Such gaps are a word of short and long gaps, with at least one short. *)
Lemma close_gaps gaps : gaps <> [] -> (forall r s, In r gaps -> In s gaps -> s <= S r) ->
  exists r w, gaps = map (gap r) w /\ 0 < larges w.
Proof.
  intros (r & Hr & Hleast)%least_gap Hclose. exists r, (map (Nat.eqb r) gaps). split.
  - rewrite map_map, <- (map_id gaps) at 1. apply map_ext_in. intros s Hs.
    specialize (Hleast s Hs). specialize (Hclose r s Hr Hs).
    destruct (Nat.eqb_spec r s); cbn; lia.
  - apply in_split in Hr as (A & C & ->). rewrite map_app, larges_app. cbn [map].
    rewrite Nat.eqb_refl. cbn. lia.
Qed.

(** * The evenly spaced word *)

Definition evenly_spaced (depth : nat) (w : list bool) :=
  let even := spacing depth (larges w + smalls w) (larges w) in w = even \/ w = rev even.

Lemma spacing_few depth k n : k <= 1 ->
  spacing (S depth) (k + n) k = repeat true k ++ repeat false n.
Proof. intros Hk%Nat.leb_le. cbn [spacing]. rewrite Hk. do 2 f_equal. lia. Qed.

Lemma evenly_spaced_none depth n : evenly_spaced (S depth) (repeat false n).
Proof. left. now rewrite larges_repeat, smalls_repeat, spacing_few by lia. Qed.

Lemma evenly_spaced_one depth before after : before = 0 \/ after = 0 ->
  evenly_spaced (S depth) (repeat false before ++ [true] ++ repeat false after).
Proof.
  unfold evenly_spaced. rewrite !larges_app, !smalls_app, !larges_repeat, !smalls_repeat.
  rewrite spacing_few by (cbn; lia). intros [-> | ->]; [now left | right].
  cbn. now rewrite Nat.add_0_r, rev_constant.
Qed.

(* The division in "spacing" finds the length of the short gaps and the number of long ones. *)
Lemma spacing_step depth r short long : 0 < short -> let n := short + long in
  spacing (S depth) (S n + (n * r + long)) (S n) = from_gaps (map (gap r) (spacing depth n short)).
Proof.
  intros Hshort n. cbn [spacing]. destruct (Nat.leb_spec (S n) 1); [lia |].
  replace (S n + (n * r + long) - S n) with (n * r + long) by lia.
  replace (S n - 1) with n by lia.
  rewrite <- (Nat.div_unique _ n r long), <- (Nat.mod_unique _ n r long) by lia.
  replace (n - long) with short by lia.
  induction (spacing depth n short) as [| letter w IH]; [reflexivity |].
  cbn [flat_map map from_gaps app]. now rewrite <- IH, app_assoc.
Qed.

Lemma evenly_spaced_gaps depth r w : 0 < larges w -> evenly_spaced depth w ->
  evenly_spaced (S depth) (from_gaps (map (gap r) w)).
Proof.
  unfold evenly_spaced. intros Hshort Heven.
  rewrite larges_from_gaps, smalls_from_gaps, length_gaps, sum_gaps, spacing_step by exact Hshort.
  rewrite rev_from_gaps, <- map_rev. destruct Heven as [<- | <-]; auto.
Qed.
