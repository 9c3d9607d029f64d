(* The polynomial F(w) = Σ_S u^runs(S) Π_{i∈S} w_i of a word w. The sum is over the sets S of
   positions, and runs(S) counts the maximal intervals of S. Law.v shows that 1/F generates the
   back-steps of the walk. docs/dominance.md tells the whole proof.

   Plan. F is defined by its recursion on the first letter, together with a companion G. The first
   half of the file has the identities: F can be split at any letter, so it is the same for the
   reversed word, and the effect of exchanging two letters has a closed form. The second half shows
   that F or G of a part of a word, divided by F of the word, has no negative coefficient. Each
   time, a recursion of three terms makes the quotient a geometric series.

   Key.
   z, u              y² and 1 - z; a back-step costs two steps
   letters w         every letter of w is at least 0
   tl w, hd 0 w      w without its first letter, and that letter (0 if w is empty)
   rev A ++ c :: B   a word that is split at c; both A and B are read from c outwards
   over f g          f/g has no negative coefficient (from PowerSeries.v)
   word_ring         unfolds F and G at the first letter, and then proves an identity *)

From Coq Require Import List Reals Lra.
From Pendulum Require Import PowerSeries.
Import ListNotations.
Local Open Scope R_scope.
Local Open Scope series_scope.

Definition z : power_series := y * y.
Definition u : power_series := 1 - z.

(* G is the same sum as F, but a run that holds the first letter is not counted. *)
Fixpoint F (w : list R) : power_series :=
  match w with [] => 1 | c :: A => F A + u * #c * G A end
with G (w : list R) : power_series :=
  match w with [] => 1 | c :: A => F A + #c * G A end.

Ltac word_ring := cbn [F G tl hd]; unfold u, z; series_ring.

(** * Identities *)

(* A set S omits c, or holds it in one run that may reach into A and into B. *)
Lemma F_split A : forall c B, F (rev A ++ c :: B) = F A * F B + u * #c * G A * G B.
Proof.
  induction A as [|a A IH]; intros c B; cbn [rev app]; [word_ring|].
  rewrite <- app_assoc. cbn [app]. rewrite IH. word_ring.
Qed.

(* A word and its reverse have the same F. *)
Lemma F_rev w : F (rev w) = F w.
Proof. destruct w as [|c A]; [reflexivity|]. cbn [rev]. rewrite F_split. word_ring. Qed.

Lemma F_around A c B : F (A ++ c :: B) = F A * F B + u * #c * G (rev A) * G B.
Proof. rewrite <- (F_rev A), <- F_split. now rewrite rev_involutive. Qed.

(* Zeros in front do not change F. *)
Lemma F_zeros n w : F (repeat 0%R n ++ w) = F w.
Proof. induction n as [|n IH]; [reflexivity|]. cbn [repeat app F]. rewrite IH. word_ring. Qed.

Lemma F_tail w : F w = u * G w + z * F (tl w).
Proof. destruct w; word_ring. Qed.

Lemma G_tail w : G w = F w + z * #(hd 0%R w) * G (tl w).
Proof. destruct w; word_ring. Qed.

(* The recursion of F alone, which the walk obeys too. *)
Lemma F_three_terms c A : F (c :: A) = (1 + #c) * F A - z * #c * F (tl A).
Proof. cbn [F]. rewrite (F_tail A). word_ring. Qed.

(* G is affine in each letter. *)
Lemma G_affine C B : exists slope, forall b, G (C ++ b :: B) = G C * F B + #b * slope.
Proof.
  induction C as [|c C [slope IH]]; [exists (G B); intro; cbn [app]; word_ring|].
  exists (u * G (rev C) * G B + #c * slope). intro b. cbn [app G]. rewrite IH, F_around. word_ring.
Qed.

(* Exchanging two letters leaves the terms of F that hold both or neither. *)
Lemma F_exchange A a C b B :
  F (rev A ++ b :: C ++ a :: B) =
  F (rev A ++ a :: C ++ b :: B) + u * #(a - b) * (F A * G B * G (rev C) - G A * F B * G C).
Proof.
  destruct (G_affine C B) as [slope Affine]. rewrite !F_split, !F_around, !Affine. word_ring.
Qed.

(** * Quotients with no negative coefficient *)

Notation letters := (Forall (Rle 0)).

Lemma nonnegative_z : nonnegative z.
Proof. unfold z. auto with series. Qed.

Lemma letters_hd w : letters w -> 0 <= hd 0%R w.
Proof. intros []; cbn; lra. Qed.

Lemma letters_tl w : letters w -> letters (tl w).
Proof. intros []; cbn; auto. Qed.

#[export] Hint Resolve nonnegative_z letters_hd letters_tl Forall_rev : series.

(* Dropping the first letter gives a quotient with no negative coefficient. *)
Lemma F_tail_over w : letters w -> over (F (tl w)) (F w).
Proof.
  induction 1 as [|c A Hc _ IH]; cbn [tl]; [apply over_self|].
  apply (over_geometric c (y * #c * F (tl A))); [auto with series..|].
  rewrite F_three_terms. word_ring.
Qed.

(* The same holds for G. *)
Lemma G_tail_over w : letters w -> over (G (tl w)) (G w).
Proof.
  induction 1 as [|c A Hc HA IH]; cbn [tl]; [apply over_self|].
  apply (over_geometric c (y * #(hd 0%R A) * G (tl A))); [auto with series..|].
  cbn [G]. rewrite (G_tail A). word_ring.
Qed.

(* And so it does for dropping any number of letters. *)
Lemma suffix_over (H : list R -> power_series) :
  (forall w, letters w -> over (H (tl w)) (H w)) ->
  forall A B, letters (A ++ B) -> over (H B) (H (A ++ B)).
Proof.
  intros Step A B. induction A as [|a A IH]; intro Letters; [apply over_self|].
  exact (over_chain _ _ _ (IH (letters_tl _ Letters)) (Step _ Letters)).
Qed.

(* In particular, F has an inverse. *)
Lemma one_over_F w : letters w -> over 1 (F w).
Proof. rewrite <- (app_nil_r w). apply (suffix_over F F_tail_over). Qed.

(* One letter may be dropped at each end. *)
Lemma F_inside_over a C b : letters (a :: C ++ [b]) -> over (F C) (F (a :: C ++ [b])).
Proof.
  intro Letters. apply (over_chain (F (C ++ [b]))); [|exact (F_tail_over _ Letters)].
  apply letters_tl, Forall_rev, F_tail_over in Letters. cbn [tl] in Letters.
  rewrite F_rev, rev_unit in Letters. cbn [tl] in Letters. now rewrite F_rev in Letters.
Qed.

(* F of a prefix times G of a suffix, with at least one letter c between them. *)
Lemma ends_over A c M B : letters (rev A ++ c :: M ++ B) ->
  over (F A * G B) (F (rev A ++ c :: M ++ B)).
Proof.
  rewrite Forall_app, Forall_cons_iff. intros (HA & Hc & HD).
  apply Forall_rev in HA. rewrite rev_involutive in HA.
  pose proof (suffix_over G G_tail_over M B HD) as Hsuffix.
  apply (over_chain (F A * G (M ++ B))); [auto with series|].
  set (D := M ++ B) in *. pose proof (F_tail_over A HA). pose proof (G_tail_over D HD).
  apply (over_geometric c (y * (#c * (F (tl A) * G D) + #(hd 0%R D) * (F A * G (tl D))))).
  - exact Hc.
  - auto 7 with series.
  - rewrite F_split, (G_tail D), (F_tail A). word_ring.
Qed.

(* The same, read from the other end. *)
Lemma ends_over_rev A M c B : letters (rev A ++ M ++ c :: B) ->
  over (F B * G A) (F (rev A ++ M ++ c :: B)).
Proof.
  intro Letters. apply Forall_rev in Letters. rewrite <- (F_rev (_ ++ _)). revert Letters.
  rewrite !rev_app_distr, rev_involutive. cbn [rev]. rewrite <- !app_assoc.
  exact (ends_over B c (rev M) A).
Qed.

(* G of the inside, read from its right end. *)
Lemma G_inside_over a C b : letters (a :: C ++ [b]) -> over (G (rev C)) (F (a :: C ++ [b])).
Proof.
  intro Letters. apply (over_chain (F (C ++ [b]))); [|exact (F_tail_over _ Letters)].
  replace (G (rev C)) with (F [] * G (rev C)) by word_ring.
  generalize (ends_over_rev (rev C) [] b []). rewrite rev_involutive.
  intro Ends. exact (Ends (letters_tl _ Letters)).
Qed.
