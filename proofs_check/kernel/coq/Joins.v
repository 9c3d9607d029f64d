(* The sum of all windows of two vectors that are joined end to end.

   Plan. A window of A ++ B lies in A, or lies in B, or is a right window of A times a left window
   of B. We first put one entry in front of a vector, and get the rest by induction on A. The last
   part bounds the sum by its largest window.

   Key. A left window starts at the first entry, and a right window ends at the last.
   whole x                  the product of all entries of x, which is 1 for the empty vector
   windows_below c x        no window of x exceeds c
   left_windows_below c x   no left window of x exceeds c *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Chain.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

Fixpoint whole (x : list R) : R := match x with [] => 1 | v :: rest => v * whole rest end.

Lemma whole_nil : whole [] = 1.
Proof. reflexivity. Qed.

Lemma whole_cons v x : whole (v :: x) = v * whole x.
Proof. reflexivity. Qed.

Lemma whole_app A B : whole (A ++ B) = whole A * whole B.
Proof. induction A as [| v A IH]; cbn [app]; rewrite ?whole_cons, ?whole_nil, ?IH; ring. Qed.

Lemma whole_rearranged x y : Permutation x y -> whole x = whole y.
Proof. induction 1; rewrite ?whole_cons; try congruence. ring. Qed.

Lemma product_entries x : product 1 (len x) (entry x) = whole x.
Proof. unfold product. now rewrite tabulate_entry. Qed.

(** * One more entry in front *)

Lemma product_behind v x a b : (1 <= a)%Z ->
  product (a + 1) (b + 1) (entry (v :: x)) = product a b (entry x).
Proof.
  intros Ha. rewrite product_shift. apply product_ext. intros i Hi.
  now rewrite entry_cons, Z.add_simpl_r by lia.
Qed.

Lemma product_from_head v x k : (0 <= k)%Z ->
  product 1 (k + 1) (entry (v :: x)) = v * product 1 k (entry x).
Proof. intros Hk. now rewrite product_first, product_behind by lia. Qed.

Lemma sum_over_cons v x f :
  sum 1 (len (v :: x)) f = f 1%Z + sum 1 (len x) (fun k => f (k + 1)%Z).
Proof. pose proof (len_nonneg x). now rewrite len_cons, sum_first, sum_shift by lia. Qed.

Lemma left_windows_nil : left_windows [] = 0.
Proof. reflexivity. Qed.

Lemma right_windows_nil : right_windows [] = 0.
Proof. reflexivity. Qed.

Lemma all_windows_nil : all_windows [] = 0.
Proof. reflexivity. Qed.

Lemma left_windows_cons v x : left_windows (v :: x) = v * (1 + left_windows x).
Proof.
  unfold left_windows. rewrite sum_over_cons, product_one, entry_head.
  rewrite (sum_ext _ _ _ (fun k => v * product 1 k (entry x))), sum_scale_l; [ring |].
  intros k Hk. apply product_from_head. lia.
Qed.

Lemma right_windows_cons v x : right_windows (v :: x) = v * whole x + right_windows x.
Proof.
  unfold right_windows. rewrite sum_over_cons, product_entries. f_equal.
  apply sum_ext. intros k Hk. rewrite len_cons. apply product_behind. lia.
Qed.

(* The new windows are those that start at the new entry. *)
Lemma all_windows_cons v x : all_windows (v :: x) = v * (1 + left_windows x) + all_windows x.
Proof.
  rewrite <- left_windows_cons, !all_windows_by_end. unfold left_windows, ending.
  rewrite !sum_over_cons, sum_one, Rplus_assoc, <- sum_plus. f_equal.
  apply sum_ext. intros k Hk. rewrite sum_first, sum_shift by lia. f_equal.
  apply sum_ext. intros i Hi. apply product_behind. lia.
Qed.

(* "autorewrite with windows" multiplies out the sums of a vector whose entries are listed. *)
#[export] Hint Rewrite all_windows_cons left_windows_cons right_windows_cons whole_cons : windows.
#[export] Hint Rewrite all_windows_nil left_windows_nil right_windows_nil whole_nil : windows.

(** * Two vectors *)

Lemma left_windows_app A B : left_windows (A ++ B) = left_windows A + whole A * left_windows B.
Proof. induction A as [| v A IH]; cbn [app]; autorewrite with windows; rewrite ?IH; ring. Qed.

Lemma right_windows_app A B : right_windows (A ++ B) = right_windows A * whole B + right_windows B.
Proof.
  induction A as [| v A IH]; cbn [app]; autorewrite with windows; rewrite ?IH, ?whole_app; ring.
Qed.

(* The windows that cross the border are a right window of A times a left window of B. *)
Lemma all_windows_app A B :
  all_windows (A ++ B) = all_windows A + all_windows B + right_windows A * left_windows B.
Proof.
  induction A as [| v A IH]; cbn [app]; autorewrite with windows;
    rewrite ?IH, ?left_windows_app; ring.
Qed.

Lemma right_windows_snoc x v : right_windows (x ++ [v]) = v * (1 + right_windows x).
Proof. rewrite right_windows_app. autorewrite with windows. ring. Qed.

(** * The mirror exchanges left and right *)

Lemma whole_mirror x : whole (mirror x) = whole x.
Proof. symmetry. apply whole_rearranged, mirror_Permutation. Qed.

Lemma right_windows_mirror x : right_windows (mirror x) = left_windows x.
Proof.
  rewrite mirror_rev. induction x as [| v x IH]; [reflexivity |].
  cbn [rev]. now rewrite right_windows_snoc, left_windows_cons, IH.
Qed.

Lemma left_windows_mirror x : left_windows (mirror x) = right_windows x.
Proof. now rewrite <- right_windows_mirror, mirror_mirror. Qed.

(** * Signs *)

Lemma whole_nonneg x : nonnegative_entries x -> 0 <= whole x.
Proof. induction 1; autorewrite with windows; nra. Qed.

Lemma left_windows_nonneg x : nonnegative_entries x -> 0 <= left_windows x.
Proof. induction 1; autorewrite with windows; nra. Qed.

Lemma right_windows_nonneg x : nonnegative_entries x -> 0 <= right_windows x.
Proof.
  intros Hx. rewrite <- left_windows_mirror.
  apply left_windows_nonneg, (Forall_rearranged _ _ _ (mirror_Permutation x) Hx).
Qed.

Lemma all_windows_nonneg x : nonnegative_entries x -> 0 <= all_windows x.
Proof.
  induction 1 as [| v x Hv Hx IH]; autorewrite with windows; [lra |].
  pose proof (left_windows_nonneg x Hx). nra.
Qed.

(* The 1 is for the empty vector, whose product is no window. *)
Lemma whole_le_left_windows x : nonnegative_entries x -> whole x <= 1 + left_windows x.
Proof. induction 1; autorewrite with windows; nra. Qed.

Lemma whole_le_right_windows x : nonnegative_entries x -> whole x <= 1 + right_windows x.
Proof.
  intros Hx. rewrite <- whole_mirror, <- left_windows_mirror.
  apply whole_le_left_windows, (Forall_rearranged _ _ _ (mirror_Permutation x) Hx).
Qed.

(* No window exceeds the sum of all windows. *)
Lemma window_le_all_windows A B C : nonnegative_entries (A ++ B ++ C) -> B <> [] ->
  whole B <= all_windows (A ++ B ++ C).
Proof.
  intros Hx HB. apply Forall_app in Hx as [HA HBC]. pose proof HBC as [HB0 HC]%Forall_app.
  assert (Hinside : whole B <= all_windows B).
  { destruct HB0 as [| v rest Hv Hrest]; [easy |]. rewrite all_windows_cons, whole_cons.
    pose proof (all_windows_nonneg _ Hrest). pose proof (whole_le_left_windows _ Hrest). nra. }
  rewrite !all_windows_app.
  pose proof (all_windows_nonneg A HA). pose proof (all_windows_nonneg C HC).
  pose proof (Rmult_le_pos _ _ (right_windows_nonneg A HA) (left_windows_nonneg _ HBC)).
  pose proof (Rmult_le_pos _ _ (right_windows_nonneg B HB0) (left_windows_nonneg C HC)). lra.
Qed.

(** * A bound on every window *)

(* The empty window counts too, so c >= 1. *)
Definition left_windows_below (c : R) (x : list R) := forall B C, x = B ++ C -> whole B <= c.
Definition windows_below (c : R) (x : list R) := forall A B C, x = A ++ B ++ C -> whole B <= c.

Lemma left_windows_below_nil c : 1 <= c -> left_windows_below c [].
Proof. now intros Hc B C [-> _]%eq_sym%app_eq_nil. Qed.

Lemma left_windows_below_cons b c v x : 1 <= c -> 0 <= v -> v * b <= c ->
  left_windows_below b x -> left_windows_below c (v :: x).
Proof.
  intros Hc Hv Hb Hx [| w B] C; [easy |]. intros [= <- Hsplit].
  specialize (Hx B C Hsplit). rewrite whole_cons. nra.
Qed.

Lemma windows_below_nil c : 1 <= c -> windows_below c [].
Proof. now intros Hc A B C [_ [-> _]%app_eq_nil]%eq_sym%app_eq_nil. Qed.

Lemma windows_below_cons c v x :
  left_windows_below c (v :: x) -> windows_below c x -> windows_below c (v :: x).
Proof.
  intros Hleft Hx [| w A] B C; [exact (Hleft B C) |]. intros [= _ Hsplit]. exact (Hx A B C Hsplit).
Qed.

Lemma product_is_window x i j : (1 <= i <= j)%Z -> (j <= len x)%Z ->
  exists A B C, x = A ++ B ++ C /\ product i j (entry x) = whole B.
Proof.
  intros Hi Hj. exists (map (entry x) (range 1 (i - 1))), (map (entry x) (range i j)),
    (map (entry x) (range (j + 1) (len x))). split; [| reflexivity].
  rewrite <- !map_app, <- range_split by lia. rewrite <- (Z.sub_add 1 i) at 2.
  now rewrite <- range_split, tabulate_entry by lia.
Qed.

Lemma triangular_number d : (0 <= d)%Z -> sum 1 d IZR = IZR d * (IZR d + 1) / 2.
Proof.
  induction d as [d Hd | d Hd IH] using (upper_ind 1); intros Hd0.
  - rewrite sum_empty by lia. replace d with 0%Z by lia. lra.
  - rewrite sum_last, IH, minus_IZR by lia. lra.
Qed.

(* There are d (d + 1)/2 windows, as k of them end at k. *)
Lemma all_windows_below c x : windows_below c x ->
  all_windows x <= IZR (len x) * (IZR (len x) + 1) / 2 * c.
Proof.
  intros Hx. rewrite all_windows_by_end, <- triangular_number, <- sum_scale_r by apply len_nonneg.
  apply sum_le. intros k Hk. rewrite <- (Z.add_simpl_r k 1) at 2. rewrite <- sum_const by lia.
  apply sum_le. intros i Hi.
  destruct (product_is_window x i k) as (A & B & C & Hsplit & ->);
    [lia .. | exact (Hx A B C Hsplit)].
Qed.
