(* With two odds b < 1 and a <= b (1 - b)², the evenly spaced word is the one fastest order.

   Plan. With weight 1 at both ends, the weighted sum of EndWeights.v is the sum of all windows. So
   EvenSpacing.v shows that an order with the least sum is the even word or its mirror. Some order
   has the least sum, and so has its mirror, which gives the converse. Valley.v carries this from
   the odds to Eτ.

   Key.
   values a b w   the word w, with b for each large letter and a for each small one *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Maximum Valley EndWeights Words EvenSpacing.
Import ListNotations.
Local Open Scope R_scope.

Lemma prefixes_unweighted x : prefixes 1 x = 1 + left_windows x.
Proof. induction x as [| v x IH]; cbn [prefixes]; autorewrite with windows; rewrite ?IH; ring. Qed.

Lemma windows_unweighted x : windows 1 1 x = all_windows x.
Proof.
  induction x as [| v x IH]; cbn [windows]; autorewrite with windows; [ring |].
  rewrite windows_left_weight, IH, prefixes_unweighted. ring.
Qed.

(* A word whose values have the least sum of windows is evenly spaced. *)
Lemma least_evenly_spaced a b x w : far_apart 1 a b -> least_windows x (values a b w) ->
  evenly_spaced (S (larges w + smalls w)) w.
Proof.
  intros Hfar [Hx Hleast]. apply (best_evenly_spaced _ 1 a b); [lia | exact Hfar |].
  intros other Hsame%same_letters_Permutation. rewrite !windows_unweighted. apply Hleast.
  rewrite Hx. now apply Permutation_map.
Qed.

(* So every order of two values with the least sum is the even word or its mirror. *)
Lemma least_even_word d k a b y : (k <= d)%nat -> far_apart 1 a b ->
  least_windows (repeat b k ++ repeat a (d - k)) y -> same_or_mirror y (even_word d k a b).
Proof.
  intros Hk Hfar Hleast. pose proof (Permutation_sym (proj1 Hleast)) as Hy.
  rewrite <- (values_repeat a b true), <- (values_repeat a b false), <- values_app in Hy.
  apply Permutation_map_inv in Hy as (w & -> & [Hlarges Hsmalls]%same_letters_Permutation).
  rewrite larges_app, !larges_repeat in Hlarges. rewrite smalls_app, !smalls_repeat in Hsmalls.
  replace d with (larges w + smalls w)%nat by lia. replace k with (larges w) by lia.
  unfold same_or_mirror, even_word. rewrite mirror_rev, <- map_rev.
  destruct (least_evenly_spaced a b _ w Hfar Hleast) as [<- | <-]; auto.
Qed.

Lemma least_windows_same_or_mirror x y z :
  least_windows x y -> same_or_mirror z y -> least_windows x z.
Proof.
  intros [Hy Hleast] Hz. split; [rewrite Hy; now apply same_or_mirror_Permutation |].
  now rewrite (all_windows_same_or_mirror z y).
Qed.

Theorem minimum_two_values_holds : minimum_two_values.
Proof.
  intros d k a b q Hk Hb Ha. assert (Hfar : far_apart 1 a b) by (unfold far_apart; lra).
  pose proof (fun y => least_even_word d k a b y Hk Hfar) as Heven.
  rewrite fastest_with_odds by (apply Forall_app; split; apply Forall_repeat; lra).
  unfold same_or_mirror, with_odds. rewrite mirror_map. split.
  - intros (y & -> & [-> | ->]%Heven); auto.
  - destruct (least_windows_exists (repeat b k ++ repeat a (d - k))) as [y Hy].
    assert (Hleast : least_windows (repeat b k ++ repeat a (d - k)) (even_word d k a b)).
    { now apply (least_windows_same_or_mirror _ y), same_or_mirror_sym, Heven. }
    intros [-> | ->]; eexists; (split; [reflexivity |]); [exact Hleast |].
    apply (least_windows_same_or_mirror _ _ _ Hleast). now right.
Qed.

Theorem minimum_two_values_instance_holds : minimum_two_values_instance.
Proof. split; [lra | reflexivity]. Qed.
