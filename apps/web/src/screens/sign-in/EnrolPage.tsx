import { useTranslation } from "react-i18next";
import { SecondFactorSetUp } from "../../features/account/SecondFactorSetUp.tsx";
import { resetForNewUser, signOut, useSession } from "../../session/session.ts";
import { Notice } from "../../ui/Notice.tsx";
import { SignInLayout } from "./SignInLayout.tsx";

/** Stands in for every screen until a user whose role needs a second factor has one. */
export function EnrolPage() {
  const { t } = useTranslation();
  return (
    <SignInLayout exercise={useSession().exercise}>
      <Notice>{t("account.factorNeeded")}</Notice>
      <SecondFactorSetUp asksPassword={false} onDone={resetForNewUser} onCancel={signOut} />
    </SignInLayout>
  );
}
