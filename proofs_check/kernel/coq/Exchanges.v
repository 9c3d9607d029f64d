(* Remark 11: orders that are not the best, although no exchange of two entries improves them.

   Plan. The paper's example, the trap of Eτ and the strict traps for m = 2 to 6 are vectors of
   rationals, and Coq computes all their exchanges. For m = 2 and d <= 4, the inequalities that the
   exchanges give beat every order. For any m >= 3, a vector of m + 3 entries has only four windows,
   which share the middle. Filling the middle with sevens leaves finitely many kinds of exchange.

   Key.
   trapped m            a strict trap for windows of m entries
   padded a b c d e f   (a, b, c, 7, ..., 7, d, e, f), with m - 3 sevens
   sevens               the product of those sevens
   outer m f            the sum of the four windows, without the middle that they share
   exchanged a b i      entry i of the trap, after positions a and b are exchanged
   f_q, reals           as in Evaluation.v *)

From Coq Require Import Bool List Permutation ZArith QArith Qreals Reals Lia Lra.
From Pendulum Require Import Statements Basics Orders Evaluation.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * The orders of a short vector *)

(* Works out positions and lengths, and leaves the arithmetic of the reals alone. *)
Ltac evaluate := cbv -[IZR Rplus Rminus Rmult Rdiv Rle Rlt].

Lemma Permutation_pick (v : R) x rest y :
  Add v rest y -> Permutation x rest -> Permutation (v :: x) y.
Proof. intros Hadd ->. now apply Permutation_Add. Qed.

(* Proves that two vectors that are written out have the same entries. *)
Ltac same_entries := repeat (eapply Permutation_pick; [repeat constructor |]); constructor.

Lemma exchange_Permutation a b x :
  (1 <= a < b)%Z -> (b <= len x)%Z -> Permutation x (exchange a b x).
Proof. intros Ha Hb. apply involution_Permutation. intros i Hi. compare_all; lia. Qed.

Lemma beaten f x y : Permutation x y -> f x < f y -> ~ maximiser (Permutation x) f x.
Proof. intros H Hlt [_ Hbest]. specialize (Hbest y H). lra. Qed.

(** * Examples in rationals, by computation *)

Lemma below_q_reals a b : below_q a b = true <-> Q2R a < Q2R b.
Proof. rewrite <- below_reals. destruct (below_spec (Q2R a) (Q2R b)); split; easy || lra. Qed.

Lemma mean_of_order p q : probabilities_q p = true -> Permutation (reals p) (reals q) ->
  mean (reals q) = Q2R (mean_q q 0).
Proof.
  intros Hp%probabilities_reals H. apply mean_reals; [exact (Forall_rearranged _ _ _ H Hp) |].
  unfold len_q. lia.
Qed.

Fixpoint equal_q (x y : list Q) : bool :=
  match x, y with
  | [], [] => true
  | a :: x', b :: y' => Qeq_bool a b && equal_q x' y'
  | _, _ => false
  end.

Lemma equal_reals x : forall y, equal_q x y = true <-> reals x = reals y.
Proof.
  induction x as [| a x IH]; intros [| b y]; try easy. cbn [equal_q map].
  rewrite andb_true_iff, IH, Qeq_bool_iff. split.
  - now intros [->%Qeq_eqR ->].
  - intros [= Hhead Htail]. auto using eqR_Qeq.
Qed.

(* Of the 24 orders, only the pendulum and its mirror beat the paper's example. *)
Lemma example_second_best q : Permutation example q ->
  (mean example < mean q <-> same_or_mirror q [17 / 100; 71 / 100; 85 / 100; 64 / 100]).
Proof.
  set (p := [17 # 100; 64 # 100; 85 # 100; 71 # 100]).
  set (best := [17 # 100; 71 # 100; 85 # 100; 64 # 100]).
  change (Permutation (reals p) q -> mean (reals p) < mean q <-> same_or_mirror q (reals best)).
  intros H. destruct (Permutation_map_inv _ _ (Permutation_sym H)) as (r & -> & Hr%orders_complete).
  unfold same_or_mirror. rewrite !(mean_of_order p), mirror_rev, <- map_rev by easy.
  rewrite <- below_q_reals, <- !equal_reals, <- orb_true_iff. apply eq_iff_eq_true, eqb_prop.
  clear H. revert r Hr. apply forallb_forall. now vm_compute.
Qed.

(* Exchanging its positions 2 and 4 gives the pendulum. *)
Lemma example_is_no_trap : ~ trap mean example.
Proof.
  intros [_ H]. apply (Rle_not_lt _ _ (H 2%Z 4%Z ltac:(lia) (Z.le_refl 4))).
  apply example_second_best; [now apply exchange_Permutation | now left].
Qed.

Definition pend_q (x : list Q) := permute_q (theta (len_q x)) (sorted x).
Definition exchange_q (a b : Z) :=
  permute_q (fun i => if i =? a then b else if i =? b then a else i).
Definition every_exchange_lowers (g : list Q -> Q) (x : list Q) := let value := g x in
  forallb (fun b => forallb (fun a => below_q (g (exchange_q a b x)) value) (range 1 (b - 1)))
    (range 1 (len_q x)).

(* A strict trap by computation: the pendulum beats x, and every exchange lowers g. *)
Lemma strict_trap_reals f g x :
  (forall y, Permutation (reals x) (reals y) -> f (reals y) = Q2R (g y)) ->
  sorted x = sorted (pend_q x) -> below_q (g x) (g (pend_q x)) = true ->
  every_exchange_lowers g x = true -> strict_trap f (reals x).
Proof.
  intros Hg Horder%sorted_alike Hbetter%below_q_reals Hlowers. split.
  - apply (beaten _ _ _ Horder). now rewrite !Hg.
  - intros a b Ha Hb. generalize (exchange_Permutation a b _ Ha Hb). rewrite len_reals in Hb.
    unfold exchange. rewrite permute_reals. intros Hexchange. rewrite !Hg by easy.
    apply below_q_reals, (all_in_range _ _ _ (all_in_range _ _ _ Hlowers b ltac:(lia)) a). lia.
Qed.

Lemma mean_has_strict_trap : exists p, probabilities p /\ strict_trap mean p.
Proof.
  exists (reals [1 # 10; 2 # 10; 8 # 10; 9 # 10; 7 # 10]). split.
  - repeat constructor; unfold Q2R; cbn; lra.
  - apply (strict_trap_reals _ (fun q => mean_q q 0)); [| now vm_compute ..].
    intros q. now apply mean_of_order.
Qed.

Definition trapped (m : Z) : list Q :=
  match m with
  | 2%Z => [1; 2; 4; 6; 3]
  | 3%Z => [1; 2; 4; 6; 5; 3]
  | 4%Z => [1; 2; 4; 7; 6; 5; 3]
  | 5%Z => [3; 5; 7; 8; 9; 6; 4; 2; 1]
  | _ => [1; 2; 3; 5; 7; 11; 10; 9; 8; 6; 4]
  end%Q.

Lemma short_has_strict_trap m : (2 <= m <= 6)%Z ->
  exists x, positive_entries x /\ (m <= len x)%Z /\ strict_trap (fun y => J y m) x.
Proof.
  intros Hm. exists (reals (trapped m)).
  assert (m = 2 \/ m = 3 \/ m = 4 \/ m = 5 \/ m = 6)%Z as Hcases by lia. split; [| split].
  - apply Forall_map, Forall_forall. intros v Hv. rewrite real_0. apply below_q_reals.
    revert v Hv. apply forallb_forall. now decompose [or] Hcases; subst m.
  - now decompose [or] Hcases; subst m.
  - apply (strict_trap_reals _ (fun y => J_q y m)); [intros; apply J_reals | ..];
      decompose [or] Hcases; subst m; now vm_compute.
Qed.

(** * Windows of two entries have no trap at d <= 4 *)

(* If no exchange helps, the inner entries b and c are the two largest. *)
Lemma four_entries_best a b c d : 0 < a -> 0 < b -> 0 < c -> 0 < d ->
  (forall i j, (1 <= i < j)%Z -> (j <= 4)%Z ->
     J (exchange i j [a; b; c; d]) 2 <= J [a; b; c; d] 2) ->
  forall y, Permutation [a; b; c; d] y -> J y 2 <= J [a; b; c; d] 2.
Proof.
  intros Ha Hb Hc Hd H.
  assert (Hab : a <= b) by (generalize (H 1 2 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hac : a <= c) by (generalize (H 1 3 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hdb : d <= b) by (generalize (H 2 4 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hdc : d <= c) by (generalize (H 3 4 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hinner : a * c + b * d <= a * b + c * d)
    by (generalize (H 2 3 ltac:(lia) ltac:(lia))%Z; evaluate; lra).
  each_order; evaluate; nra.
Qed.

(* By cases on d, and then order by order. *)
Lemma two_has_no_short_trap x : positive_entries x -> (len x <= 4)%Z -> ~ trap (fun y => J y 2) x.
Proof.
  intros Hx Hlen [Hbeaten H]. apply Hbeaten. split; [reflexivity |]. clear Hbeaten.
  destruct x as [| a [| b [| c [| d [| e x]]]]].
  1-3: each_order; evaluate; lra.
  - generalize (H 1 2 ltac:(lia) ltac:(easy))%Z (H 2 3 ltac:(lia) ltac:(easy))%Z.
    intros Hleft Hright. each_order; revert Hleft Hright; evaluate; lra.
  - unfold positive_entries in Hx. rewrite !Forall_cons_iff in Hx. now apply four_entries_best.
  - rewrite !len_cons in Hlen. pose proof (len_nonneg x). lia.
Qed.

(** * Windows of m >= 3 entries: (1, 2, 4, 7, ..., 7, 6, 5, 3), with m - 3 sevens *)

(* J(.; 3) of the three first and the three last of m + 3 entries. *)
Definition outer (m : Z) (f : Z -> R) :=
  f 1%Z * f 2%Z * f 3%Z + f 2%Z * f 3%Z * f (m + 1)%Z + f 3%Z * f (m + 1)%Z * f (m + 2)%Z
  + f (m + 1)%Z * f (m + 2)%Z * f (m + 3)%Z.

(* There are four windows, and each holds the positions 4 to m. *)
Lemma four_windows x m f : (3 <= m)%Z -> len x = (m + 3)%Z ->
  (forall i, (1 <= i <= m + 3)%Z -> entry x i = f i) -> J x m = product 4 m f * outer m f.
Proof.
  intros Hm Hlen Hf. unfold J, outer. replace (len x - m + 1)%Z with 4%Z by lia.
  rewrite (sum_ext 1 4 _ (fun i =>
    product i 3 f * product 4 m f * product 1 (i - 1) (fun j => f (m + j)%Z))).
  - set (middle := product 4 m f). cbv -[IZR Rplus Rmult Z.add middle]. cbn. ring.
  - intros i Hi. rewrite (product_ext _ _ (entry x) f) by (intros; apply Hf; lia).
    rewrite (product_split m), (product_split 3 i m) by lia. f_equal.
    rewrite (product_ext 1 _ _ (fun j => f (j + m)%Z)), <- product_shift by (intros; f_equal; lia).
    f_equal; lia.
Qed.

(* Two products that differ in the factor k alone. *)
Lemma product_change k a b f g : (a <= k <= b)%Z ->
  (forall i, (a <= i <= b)%Z -> i <> k -> f i = g i) -> product a b f * g k = product a b g * f k.
Proof.
  intros Hk H. rewrite !(product_split k a b), !(product_last a k) by lia.
  rewrite !(product_ext _ _ f g) by (intros; apply H; lia). ring.
Qed.

Section Sevens.
Variable m : Z.
Hypothesis Hm : (3 <= m)%Z.

Definition padded (a b c d e f : R) := [a; b; c] ++ repeat 7 (Z.to_nat (m - 3)) ++ [d; e; f].
Let sevens := product 4 m (fun _ => 7).

Lemma sevens_positive : 0 < sevens.
Proof. apply product_pos. intros. lra. Qed.

Lemma len_padded a b c d e f : len (padded a b c d e f) = (m + 3)%Z.
Proof. unfold padded. autorewrite with len. lia. Qed.

Lemma padded_middle a b c d e f i : (4 <= i <= m)%Z -> entry (padded a b c d e f) i = 7.
Proof.
  intros Hi. unfold padded. rewrite entry_app_r, entry_app_l, entry_repeat;
    autorewrite with len; auto; lia.
Qed.

Lemma padded_end a b c d e f i : (1 <= i)%Z ->
  entry (padded a b c d e f) (m + i) = entry [d; e; f] i.
Proof.
  intros Hi. unfold padded. rewrite app_assoc, entry_app_r; autorewrite with len; [f_equal |]; lia.
Qed.

Lemma J_padded a b c d e f :
  J (padded a b c d e f) m = sevens * (a * b * c + b * c * d + c * d * e + d * e * f).
Proof.
  rewrite (four_windows _ m (entry (padded a b c d e f))) by auto using len_padded. f_equal.
  - apply product_ext, padded_middle.
  - unfold outer. now rewrite !padded_end.
Qed.

Let x := padded 1 2 4 6 5 3.
Let exchanged (a b i : Z) := entry x (if i =? a then b else if i =? b then a else i).

Lemma outer_positions i : (1 <= i <= m + 3)%Z -> ~ (4 <= i <= m)%Z ->
  (i = 1 \/ i = 2 \/ i = 3 \/ i = m + 1 \/ i = m + 2 \/ i = m + 3)%Z.
Proof. lia. Qed.

(* Replaces each entry of the exchanged vector by its value. *)
Ltac read_entries :=
  unfold outer, exchanged; compare_all; unfold x; rewrite ?padded_end by lia;
  repeat match goal with H : (4 <= ?i <= m)%Z |- _ => rewrite (padded_middle _ _ _ _ _ _ i H) end;
  cbv [padded app]; set (rest := repeat _ _); evaluate.

(* Two outer entries change places. Before the exchange, "outer" is 266. *)
Lemma outer_exchange a b : (1 <= a < b)%Z -> (b <= m + 3)%Z ->
  ~ (4 <= a <= m)%Z -> ~ (4 <= b <= m)%Z -> outer m (exchanged a b) <= 266.
Proof.
  intros Ha Hb Ha' Hb'.
  destruct (outer_positions a ltac:(lia) Ha') as [-> | [-> | [-> | [-> | [-> | ->]]]]];
    destruct (outer_positions b ltac:(lia) Hb') as [-> | [-> | [-> | [-> | [-> | ->]]]]];
    try lia; clear Ha Hb Ha' Hb'; read_entries; lra.
Qed.

(* An outer entry takes the place of a seven. *)
Lemma mixed_exchange a k : (1 <= a <= m + 3)%Z -> ~ (4 <= a <= m)%Z -> (4 <= k <= m)%Z ->
  product 4 m (exchanged a k) * outer m (exchanged a k) <= sevens * 266.
Proof.
  intros Ha Ha' Hk.
  assert (Hmiddle : product 4 m (exchanged a k) * 7 = sevens * exchanged a k k).
  { apply (product_change k 4 m _ (fun _ => 7) Hk). intros i Hi Hne. unfold exchanged.
    compare_all. now apply padded_middle. }
  assert (Houter : exchanged a k k * outer m (exchanged a k) <= 7 * 266).
  { clear Hmiddle.
    destruct (outer_positions a Ha Ha') as [-> | [-> | [-> | [-> | [-> | ->]]]]];
      clear Ha Ha'; read_entries; lra. }
  apply (Rmult_le_compat_l sevens) in Houter; [| left; apply sevens_positive].
  rewrite <- Rmult_assoc, <- Hmiddle in Houter. lra.
Qed.

(* An exchange moves two sevens, one seven, or none. *)
Lemma no_exchange_helps a b : (1 <= a < b)%Z -> (b <= len x)%Z -> J (exchange a b x) m <= J x m.
Proof.
  assert (Hlen : len x = (m + 3)%Z) by apply len_padded. intros Ha Hb.
  assert (HJ : forall f, (forall i, exchanged a b i = f i) ->
    J (exchange a b x) m = product 4 m f * outer m f).
  { intros f Hf. unfold exchange. apply four_windows; [lia | now rewrite len_permute |].
    intros i Hi. now rewrite entry_permute, <- Hf by lia. }
  assert (Hx : J x m = sevens * 266) by (unfold x; rewrite J_padded; ring).
  assert (4 <= a <= m \/ ~ 4 <= a <= m)%Z as [Ha' | Ha'] by lia;
    assert (4 <= b <= m \/ ~ 4 <= b <= m)%Z as [Hb' | Hb'] by lia.
  - rewrite (HJ (entry x)), <- (four_windows x); auto; [lra |].
    intros i. unfold exchanged, x. compare_all; now rewrite ?padded_middle by lia.
  - rewrite Hx, (HJ (exchanged b a)); [apply mixed_exchange; lia |].
    intros i. unfold exchanged. now compare_all.
  - rewrite Hx, (HJ (exchanged a b)) by reflexivity. apply mixed_exchange; lia.
  - rewrite Hx, (HJ (exchanged a b)), (product_ext _ _ _ (fun _ => 7)); [| | reflexivity].
    + apply Rmult_le_compat_l; [left; apply sevens_positive | apply outer_exchange; lia].
    + intros i Hi. unfold exchanged. compare_all. now apply padded_middle.
Qed.

(* Yet (1, 3, 5, 7, ..., 7, 6, 4, 2) is better. *)
Lemma long_has_trap : exists x, positive_entries x /\ (m <= len x)%Z /\ trap (fun y => J y m) x.
Proof.
  exists x. split; [| split; [| split; [| exact no_exchange_helps]]]; unfold x.
  - repeat (apply Forall_app; split); [| apply Forall_repeat |]; repeat constructor; lra.
  - rewrite len_padded. lia.
  - apply (beaten _ _ (padded 1 3 5 6 4 2)).
    + unfold padded. rewrite !(Permutation_app_swap_app _ (repeat _ _)).
      apply Permutation_app_head. cbn [app]. same_entries.
    + rewrite !J_padded. pose proof sevens_positive. lra.
Qed.

End Sevens.

(** * Remark 11 *)

Lemma strict_trap_is_trap f x : strict_trap f x -> trap f x.
Proof. intros [Hbeaten Hlowers]. split; auto using Rlt_le. Qed.

Theorem remark_11_holds : remark_11.
Proof.
  split; [exact example_second_best | split; [exact mean_has_strict_trap | split]].
  - intros m Hm. destruct (Z_le_gt_dec m 6).
    + destruct (short_has_strict_trap m) as (x & Hx & Hlen & Htrap); [lia |].
      exists x. auto using strict_trap_is_trap.
    + destruct (long_has_trap m) as (x & Hx & Hlen & Htrap); [lia |].
      exists x. do 3 (split; [assumption |]). lia.
  - exact two_has_no_short_trap.
Qed.

Theorem remark_11_false_as_printed_holds : remark_11_false_as_printed.
Proof.
  split; [exact example_is_no_trap |].
  destruct (short_has_strict_trap 2) as (x & Hx & _ & Htrap); [lia | now exists x].
Qed.
