import type { TerraformResource } from "cdktf";
import { Construct } from "constructs";
import type { IConstruct } from "constructs";
import { checkGuid, checkTime } from "../core/checks";
import { Deployment } from "../core/deployment";
import { invalidValue, ValidationError } from "../core/errors";
import { generatedName } from "../core/naming-convention";
import { stablePath } from "../core/paths";
import { objectIdIn, originIn, PrincipalType } from "../core/principal";
import type { IPrincipal, PrincipalOrigin } from "../core/principal";
import { clientConfig } from "../core/providers";
import { SecretValue } from "../core/secret-value";
import { escapeText } from "../core/text";
import { renewingValidity } from "../core/time";
import { checkProps } from "../core/unknown-props";
import { useAzuread } from "./azuread";

/** An application's identity, with a secret to sign in as it. */
export interface IServicePrincipal extends IConstruct, IPrincipal {
  readonly kind: "application";
  readonly tenantId: string;
  readonly clientId: string;
  readonly clientSecret: SecretValue;
  readonly secretExpiresAt: string | undefined;
}

export interface ServicePrincipalProps {
  /** @default - the construct's path */
  readonly displayName?: string;
  /**
   * How long a secret lasts. The first deploy after half that time replaces it; without a deploy it expires.
   *
   * @default 180
   */
  readonly secretValidityDays?: number;
}

export interface ServicePrincipalAttributes {
  /** The object id of the enterprise application. Roles go to this id. */
  readonly objectId: string;
  /** The application (client) id. Spark signs in with this id. */
  readonly clientId: string;
  readonly clientSecret: SecretValue;
  /** @default - the deployer's tenant */
  readonly tenantId?: string;
  /** @default - the secret's copy in a vault has no expiry */
  readonly secretExpiresAt?: string;
}

/**
 * A new app registration with its service principal and secret. It needs the optional `@cdktf/provider-azuread`
 * package, and a deployer who may register applications.
 */
export class ServicePrincipal extends Construct implements IServicePrincipal {
  public static fromAttributes(
    scope: Construct,
    id: string,
    attributes: ServicePrincipalAttributes,
  ): IServicePrincipal {
    checkProps(scope, "ServicePrincipalAttributes", attributes, id);
    return new ExistingServicePrincipal(scope, id, attributes);
  }

  public readonly kind = "application";
  public readonly objectId: string;
  public readonly principalType = PrincipalType.SERVICE_PRINCIPAL;
  public readonly tenantId: string;
  public readonly clientId: string;
  public readonly clientSecret: SecretValue;
  public readonly secretExpiresAt: string;
  /** The underlying `azuread_service_principal`. */
  public readonly resource: TerraformResource;
  /** @internal */
  public readonly _origin: PrincipalOrigin;

  public constructor(scope: Construct, id: string, props: ServicePrincipalProps = {}) {
    checkProps(scope, "ServicePrincipalProps", props, id);
    super(scope, id);
    const azuread = useAzuread(this, "Creating a service principal", "ServicePrincipal.fromAttributes");
    const deployment = Deployment._of(this);
    const displayName = props.displayName ?? generatedName(this, "application", stablePath(this).join("-"));
    if (displayName.trim() === "") throw invalidValue(this, "displayName", displayName, "any text that is not empty");
    const application = new azuread.ApplicationRegistration(this, "Application", {
      displayName: escapeText(displayName),
    });
    const principal = new azuread.ServicePrincipal(this, "Resource", {
      clientId: application.clientId,
      // Without an owner, a deployer who may manage only their own applications could not delete it.
      owners: [objectIdIn(this, deployment.deployer)],
      lifecycle: { ignoreChanges: ["owners"] },
    });
    const { expiresAt } = renewingValidity(this, "secretValidityDays", props.secretValidityDays ?? 180);
    const password = new azuread.ApplicationPasswordA(this, "Password", {
      applicationId: application.id,
      endDate: expiresAt,
    });

    this.resource = principal;
    this.objectId = principal.objectId;
    this.tenantId = clientConfig(deployment._azurerm).tenantId;
    this.clientId = application.clientId;
    this.clientSecret = SecretValue.fromAttribute(password.value);
    this.secretExpiresAt = expiresAt;
    this._origin = originIn(this);
  }
}

class ExistingServicePrincipal extends Construct implements IServicePrincipal {
  public readonly kind = "application";
  public readonly objectId: string;
  public readonly principalType = PrincipalType.SERVICE_PRINCIPAL;
  public readonly tenantId: string;
  public readonly clientId: string;
  public readonly clientSecret: SecretValue;
  public readonly secretExpiresAt: string | undefined;

  public constructor(scope: Construct, id: string, attributes: ServicePrincipalAttributes) {
    super(scope, id);
    const { tenantId = clientConfig(Deployment._of(this)._azurerm).tenantId, secretExpiresAt } = attributes;
    this.objectId = checkGuid(this, "objectId", attributes.objectId);
    this.clientId = checkGuid(this, "clientId", attributes.clientId);
    if (this.objectId === this.clientId) {
      const fix = 'take objectId from "az ad sp show --id <client id>".';
      throw new ValidationError(this, "objectId equals clientId, but they are always different ids.", fix);
    }
    this.tenantId = checkGuid(this, "tenantId", tenantId);
    SecretValue._reveal(this, "clientSecret", attributes.clientSecret);
    this.clientSecret = attributes.clientSecret;
    this.secretExpiresAt =
      secretExpiresAt === undefined ? undefined : checkTime(this, "secretExpiresAt", secretExpiresAt);
  }
}
